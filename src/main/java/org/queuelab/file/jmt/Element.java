package org.queuelab.file.jmt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.queuelab.model.BadInput;
import org.queuelab.model.Words;

/** An element of an XML file. Its faults name its line. */
record Element(String tag, Map<String, String> attributes, List<Element> children, String text, int line) {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");

    /** Empty if it is not given. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    String name() {
        return name("name");
    }

    String name(String attribute) {
        if (get(attribute).isBlank()) {
            throw fault(attribute + " is missing from <" + tag + ">. Add it, or save the model again from JMT.");
        }
        return get(attribute);
    }

    /** The last part of its Java class's name, as the rest has changed between versions. */
    String kind() {
        String path = get(tag.equals("section") ? "className" : "classPath");
        return path.substring(path.lastIndexOf('.') + 1);
    }

    List<Element> all(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    Optional<Element> first(String childTag) {
        return all(childTag).stream().findFirst();
    }

    Element one(String childTag) {
        return first(childTag).orElseThrow(() -> lacks("<" + childTag + ">"));
    }

    /** Its parameters, whether it is a section or a parameter itself. */
    List<Element> parts() {
        return children.stream().filter(child -> child.tag.endsWith("arameter")).toList();
    }

    Element part(int index) {
        return parts().stream().skip(index).findFirst().orElseThrow(() -> lacks("a parameter"));
    }

    Optional<Element> named(String name) {
        return parts().stream().filter(part -> part.get("name").equals(name)).findFirst();
    }

    Optional<Element> ofKind(String kind) {
        return parts().stream().filter(part -> part.kind().equals(kind)).findFirst();
    }

    /** Of an array with an entry for each class. Without names the entries go by the order of the classes. */
    Map<String, Element> byClass(List<String> classes) {
        Map<String, Element> entries = new LinkedHashMap<>();
        List<Element> names = all("refClass");
        List<Element> parts = parts();
        if (parts.size() != (names.isEmpty() && !parts.isEmpty() ? classes.size() : names.size())) {
            throw lacks("one entry for each class");
        }
        IntStream.range(0, parts.size())
                .forEach(i -> entries.put(names.isEmpty() ? classes.get(i) : names.get(i).text, parts.get(i)));
        return entries;
    }

    /** A parameter's value; empty if it has none. */
    String value() {
        return first("value")
                .map(Element::text)
                .filter(value -> !value.equals("null"))
                .orElse("");
    }

    double number() {
        return number(get("name"), value());
    }

    double number(String attribute) {
        return number(attribute, get(attribute));
    }

    double number(String attribute, double otherwise) {
        return get(attribute).isEmpty() ? otherwise : number(attribute);
    }

    double number(String what, String written) {
        double value = NUMBER.matcher(written.strip()).matches() ? Double.parseDouble(written.strip()) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw fault(what + " is " + Words.quoted(written) + ". Put a finite number there.");
        }
        return value;
    }

    /** Whether it is a placeholder for something that is switched off. */
    boolean isBlank() {
        return parts().stream().allMatch(Element::isBlank)
                && List.of("", "false", "0", "0.0", "-1").contains(value());
    }

    BadInput lacks(String what) {
        return fault("<" + tag + (get("name").isEmpty() ? "" : " " + Words.shortened(get("name"), 40)) + "> lacks "
                + what + ". Save the model again from JMT.");
    }

    BadInput fault(String complaint) {
        return new BadInput("Line " + line + ": " + complaint);
    }
}
