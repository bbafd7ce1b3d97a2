package org.queuelab.ui;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.stage.Window;
import org.queuelab.model.BadInput;
import org.queuelab.model.Model;
import org.queuelab.model.NetSpec;
import org.queuelab.model.edit.NetShape;
import org.queuelab.ui.widget.Ui;

/** Asks what a new communication net is to start as. */
final class NewNetDialog {
    private static final String BLANK = "Blank";

    private NewNetDialog() {}

    static void show(Window owner, Consumer<Model> start) {
        ComboBox<String> shape = Ui.named("net-shape", new ComboBox<>());
        shape.getItems()
                .setAll(Stream.concat(
                                Stream.of(BLANK),
                                Arrays.stream(NetShape.values()).map(NetShape::label))
                        .toList());
        shape.getSelectionModel().selectFirst();
        TextField centres = Ui.named("net-centres", new TextField("13"));
        TextField width = Ui.named("net-width", new TextField("4"));
        Supplier<Optional<NetShape>> chosen = () -> Arrays.stream(NetShape.values())
                .filter(each -> each.label().equals(shape.getValue()))
                .findFirst();
        Label complaint = Ui.paragraph("", "complaint");
        GridPane grid = Ui.styled(new GridPane(), "new-net");
        List<Label> labels =
                Stream.of("Shape", "Centres", "Neighbours").map(Ui::label).toList();
        List<Control> fields = List.of(shape, centres, width);
        IntStream.range(0, fields.size()).forEach(row -> {
            labels.get(row).setLabelFor(fields.get(row));
            fields.get(row).setPrefWidth(200);
            grid.addRow(row, labels.get(row), fields.get(row));
        });
        grid.add(complaint, 0, fields.size(), 2, 1);
        complaint.setMaxWidth(290);
        complaint.setMinHeight(44);
        Runnable follow = () -> {
            centres.setDisable(chosen.get().isEmpty());
            width.setDisable(chosen.get()
                    .filter(each -> each == NetShape.GRID || each == NetShape.K_CONNECTED)
                    .isEmpty());
            labels.get(2).setText(chosen.get().filter(NetShape.GRID::equals).isPresent() ? "Columns" : "Neighbours");
        };
        shape.valueProperty().addListener((source, before, after) -> follow.run());
        follow.run();
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle("New communication net");
        dialog.getDialogPane().setContent(grid);
        dialog.getDialogPane().getButtonTypes().addAll(ButtonType.OK, ButtonType.CANCEL);
        dialog.getDialogPane().lookupButton(ButtonType.OK).addEventFilter(ActionEvent.ACTION, event -> {
            try {
                Model net = chosen.get()
                        .map(each -> each.make(whole(centres), whole(width)))
                        .orElse(Model.BLANK.withNet(NetSpec.FIRST));
                Platform.runLater(() -> start.accept(net));
            } catch (BadInput e) {
                complaint.setText(e.getMessage());
                event.consume();
            }
        });
        dialog.show();
    }

    /** 0, which no shape takes, if it holds none. */
    private static int whole(TextField field) {
        return field.getText().strip().matches("[0-9]{1,6}")
                ? Integer.parseInt(field.getText().strip())
                : 0;
    }
}
