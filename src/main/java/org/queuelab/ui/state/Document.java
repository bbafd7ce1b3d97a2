package org.queuelab.ui.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.queuelab.figure.diagram.Layout;
import org.queuelab.model.Model;
import org.queuelab.model.Place;
import org.queuelab.model.edit.ChartEdits;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.model.edit.RegionEdits;
import org.queuelab.model.edit.ScenarioEdits;
import org.queuelab.model.network.Evaluator;

/** The model being edited, with its history, its file and what is selected in it. */
public final class Document {
    private final ReadOnlyObjectWrapper<Model> model = new ReadOnlyObjectWrapper<>(Model.BLANK);
    private final ReadOnlyObjectWrapper<Model> saved = new ReadOnlyObjectWrapper<>(Model.BLANK);
    private final ReadOnlyIntegerWrapper opened = new ReadOnlyIntegerWrapper();
    private final ReadOnlyObjectWrapper<Place> selection = new ReadOnlyObjectWrapper<>(Place.MODEL);
    private final StringProperty notice = new SimpleStringProperty("");
    private final ObservableList<Model> past = FXCollections.observableArrayList();
    private final ObservableList<Model> future = FXCollections.observableArrayList();
    private Evaluator evaluator = new Evaluator(Model.BLANK);
    private volatile @Nullable Path file;
    private boolean inGesture;

    public Model model() {
        return model.get();
    }

    public ObservableValue<Model> modelProperty() {
        return model.getReadOnlyProperty();
    }

    /** For the values of the present model's quantities. */
    public Evaluator evaluator() {
        return evaluator;
    }

    /** The selected element; the whole model if there is none. */
    public ObservableValue<Place> selection() {
        return selection.getReadOnlyProperty();
    }

    public void select(Place place) {
        if (!selection.get().equals(place.element())) {
            selection.set(index(model(), place) < 0 ? Place.MODEL : place.element());
        }
    }

    /** The classes are edited together, so selecting the first shows them all. */
    public void selectClasses() {
        select(Place.customerClass(model().classNames().get(0)));
    }

    /** The place of the selected element in its list, which a change of name leaves alone. */
    public int selectedIndex() {
        return index(model(), selection.get());
    }

    /** Counts the models opened. */
    public ObservableValue<Number> opened() {
        return opened.getReadOnlyProperty();
    }

    /** A remark for the status line, until the next edit. */
    public StringProperty notice() {
        return notice;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public BooleanBinding unsaved() {
        return model.isNotEqualTo(saved);
    }

    public BooleanBinding cannotUndo() {
        return Bindings.isEmpty(past);
    }

    public BooleanBinding cannotRedo() {
        return Bindings.isEmpty(future);
    }

    public void open(Model fresh, @Nullable Path from) {
        selection.set(Place.MODEL);
        past.clear();
        future.clear();
        inGesture = false;
        show(Layout.complete(fresh));
        markSaved(from);
        opened.set(opened.get() + 1);
    }

    public void markSaved(@Nullable Path to) {
        file = to;
        saved.set(model());
    }

    /** Applies an edit as one step of the history. A {@link BadInput} from it leaves everything as it was. */
    public void edit(UnaryOperator<Model> edit) {
        endGesture();
        editInGesture(edit);
        endGesture();
    }

    /** Applies an edit that is one step of the history together with all others up to {@link #endGesture}. */
    public void editInGesture(UnaryOperator<Model> edit) {
        Model next = edit.apply(model());
        if (next.equals(model())) {
            return;
        }
        if (!inGesture) {
            past.add(model());
        }
        inGesture = true;
        future.clear();
        show(next);
    }

    public void endGesture() {
        inGesture = false;
    }

    public void deleteSelection() {
        Place place = selection.get();
        if (place.kind() == Place.Kind.NODE) {
            edit(before -> NodeEdits.remove(before, place.owner()));
        } else if (place.kind() == Place.Kind.LINK) {
            edit(before -> NodeEdits.removeLink(before, place.linkIndex()));
        } else if (place.kind() == Place.Kind.REGION) {
            edit(before -> RegionEdits.remove(before, place.owner()));
        } else if (place.kind() == Place.Kind.SCENARIO) {
            edit(before -> ScenarioEdits.remove(before, place.owner()));
        } else if (place.kind() == Place.Kind.CHART) {
            edit(before -> ChartEdits.remove(before, place.owner()));
        }
    }

    public void undo() {
        travel(past, future);
    }

    public void redo() {
        travel(future, past);
    }

    private void travel(List<Model> from, List<Model> to) {
        endGesture();
        if (!from.isEmpty()) {
            to.add(model());
            show(from.remove(from.size() - 1));
        }
    }

    private void show(Model next) {
        Place place = selection.get();
        List<String> before = owners(model(), place.kind());
        List<String> after = owners(next, place.kind());
        int index = index(model(), place);
        // A list of the same length has at most been renamed in; links have no name to be found by.
        String owner = before.size() == after.size() && index >= 0
                ? after.get(index)
                : place.kind() != Place.Kind.LINK && after.contains(place.owner()) ? place.owner() : null;
        evaluator = new Evaluator(next);
        notice.set("");
        model.set(next);
        if (owner == null && place.kind() == Place.Kind.CLASS) {
            selectClasses();
        } else {
            select(owner == null ? Place.MODEL : new Place(place.kind(), owner, ""));
        }
    }

    private static int index(Model in, Place place) {
        return owners(in, place.kind()).indexOf(place.owner());
    }

    private static List<String> owners(Model in, Place.Kind kind) {
        return switch (kind) {
            case MODEL -> List.of("");
            case NODE -> in.nodeNames();
            case CLASS -> in.classNames();
            case REGION -> in.regionNames();
            case SCENARIO -> in.studies().scenarioNames();
            case CHART -> in.studies().chartNames();
            case PARAMETER -> in.parameterNames();
            case LINK ->
                IntStream.range(0, in.links().size())
                        .mapToObj(Integer::toString)
                        .toList();
        };
    }
}
