package org.queuelab.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A command line, run in this process. */
record Run(int status, String out, String err) {
    static Run of(String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(line.split(" ")), Stream.of(more).map(String::valueOf))
                .toArray(String[]::new);
        int status = QueueLabCommand.run(
                arguments, new PrintWriter(out), new PrintWriter(err), file -> out.write("window " + file));
        return new Run(status, out.toString(), err.toString());
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }
}
