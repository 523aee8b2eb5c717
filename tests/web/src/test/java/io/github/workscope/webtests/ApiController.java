package io.github.workscope.webtests;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.Resolution;
import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a JSON client calls. It handles no failure itself. */
@RestController
@RequestMapping("/api")
@CrossOrigin("https://app.example")
class ApiController {

    private final Gate gate;

    ApiController(Gate gate) {
        this.gate = gate;
    }

    record Title(String title) {}

    @PostMapping("/notes/{id}")
    String open(@PathVariable long id, @TabScreen(begin = true) Screen<EditNote> screen) {
        screen.viewModel().load(id);
        screen.label("note", "<b>" + id + "</b>");
        return screen.keyOf(screen.viewModel().getNote());
    }

    @GetMapping("/title")
    String title(@TabScreen EditNote form) {
        return form.getNote().getTitle();
    }

    @PostMapping("/title")
    String retitle(@RequestBody Title body, @TabScreen EditNote form) {
        form.getNote().setTitle(body.title());
        return "taken";
    }

    @PostMapping("/finish")
    String finish(@RequestBody Title body, @TabScreen Screen<EditNote> screen) {
        retitle(body, screen.viewModel());
        screen.complete();
        return "finished";
    }

    @PostMapping("/keep/{key}")
    void keepMine(@PathVariable String key, @TabScreen Screen<EditNote> screen) {
        screen.resolve(screen.entityOf(key, Note.class), Resolution.KEEP_MINE);
    }

    /** Sends its whole answer, and then waits inside the screen. */
    @PostMapping("/hasty")
    void answerEarly(
            @RequestBody Title body, @RequestParam int size, @TabScreen EditNote form, HttpServletResponse response)
            throws IOException {
        retitle(body, form);
        response.setContentLength(size);
        response.getWriter().write("x".repeat(size));
        response.flushBuffer();
        gate.pass();
    }

    @GetMapping("/drafts")
    List<String> drafts(Drafts drafts) {
        return drafts.list().stream().map(Draft::id).toList();
    }

    @PostMapping("/drafts")
    String openWithoutATab(Drafts drafts) {
        Screen<EditNote> screen = drafts.open(EditNote.class);
        screen.viewModel().load(1);
        return screen.id();
    }

    @PostMapping("/drafts/{id}/discard")
    void discard(@PathVariable String id, Drafts drafts) {
        drafts.discard(id);
    }
}
