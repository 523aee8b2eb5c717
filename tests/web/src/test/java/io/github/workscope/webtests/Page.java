package io.github.workscope.webtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A response, with the hidden fields of its form. */
record Page(HttpResponse<String> response) {

    private static final Pattern HIDDEN = Pattern.compile("type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"");

    int status() {
        return response.statusCode();
    }

    String body() {
        return response.body();
    }

    String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    String id() {
        return header("Workscope-Screen");
    }

    String revision() {
        return header("Workscope-Revision");
    }

    Map<String, String> hiddenFields() {
        Map<String, String> fields = new LinkedHashMap<>();
        HIDDEN.matcher(body()).results().forEach(field -> fields.put(field.group(1), field.group(2)));
        return fields;
    }

    Page expect(int status) {
        assertThat(status()).as(body()).isEqualTo(status);
        return this;
    }
}
