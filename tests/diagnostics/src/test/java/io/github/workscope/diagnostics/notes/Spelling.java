package io.github.workscope.diagnostics.notes;

import org.springframework.stereotype.Component;

@Component
class Spelling {

    String correct(String text) {
        return text.strip();
    }
}
