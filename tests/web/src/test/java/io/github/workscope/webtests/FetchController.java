package io.github.workscope.webtests;

import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import java.util.concurrent.Callable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What scripts call. They name the screen in headers. */
@RestController
@RequestMapping("/fetch")
class FetchController {

    private final Gate gate;

    FetchController(Gate gate) {
        this.gate = gate;
    }

    @PostMapping("/tag")
    String tag(@TabScreen EditNote form, @RequestParam String tag) {
        form.getNote().getTags().add(tag);
        return String.join(",", form.getNote().getTags());
    }

    @PostMapping("/tag-and-save")
    String tagAndSave(@TabScreen Screen<EditNote> screen) {
        screen.viewModel().getNote().getTags().add("once");
        screen.save();
        return "saved";
    }

    @PostMapping("/slow-save")
    String slowSave(@TabScreen Screen<EditNote> screen) {
        screen.save(() -> {
            gate.pass();
            screen.viewModel().getNote().setPriority(7);
        });
        return "saved";
    }

    @PostMapping("/async-finish")
    Callable<String> finishLater(@TabScreen Screen<EditNote> screen) {
        return () -> {
            screen.complete();
            return "finished";
        };
    }

    @PostMapping("/async-failure")
    Callable<String> failLater(@TabScreen EditNote form) {
        return () -> {
            throw new UnsupportedOperationException();
        };
    }
}
