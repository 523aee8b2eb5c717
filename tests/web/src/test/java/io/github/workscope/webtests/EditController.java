package io.github.workscope.webtests;

import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@Controller
class EditController {

    @ModelAttribute
    Note note(@TabScreen EditNote form) {
        return form.getNote();
    }

    @GetMapping("/edit")
    String show() {
        return "note";
    }

    @PostMapping("/edit")
    String change(@Valid Note note, BindingResult result) {
        return result.hasErrors() ? "note" : "redirect:/edit";
    }

    @PostMapping("/edit/finish")
    String finish(@TabScreen Screen<EditNote> screen) {
        screen.complete();
        return "redirect:/notes";
    }

    @PostMapping("/edit/cancel")
    String cancel(@TabScreen Screen<EditNote> screen) {
        screen.discard();
        return "redirect:/notes";
    }

    @PostMapping("/edit/throwing")
    String changeOrThrow(@Valid Note note) {
        return "redirect:/edit";
    }

    @PostMapping("/edit/counted")
    String changeWithACount(@Valid Note note, @RequestParam @Min(1) int count) {
        return "redirect:/edit";
    }

    @PostMapping("/edit/careless")
    String saveWithoutLooking(@Valid Note note, BindingResult result, @TabScreen Screen<EditNote> screen) {
        screen.save();
        return "redirect:/edit";
    }

    @PostMapping("/edit/by-hand")
    String rejectByHandAndSave(Note note, BindingResult result, @TabScreen Screen<EditNote> screen) {
        result.rejectValue("title", "taken");
        screen.save();
        return "redirect:/edit";
    }

    @PostMapping("/edit/forbidden")
    String refuseByThrowing(Note note) {
        throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    }

    @PostMapping("/edit/cut-off")
    void failWhileAnswering(Note note, HttpServletResponse response) throws IOException {
        response.setContentLength(0);
        response.flushBuffer();
        throw new IOException("Broken pipe");
    }

    @PostMapping("/edit/later")
    Callable<String> rejectInATask(Note note, BindingResult result, @TabScreen Screen<EditNote> screen) {
        return () -> {
            // This waits until the request's thread has left the screen.
            screen.run(() -> result.rejectValue("title", "taken"));
            return "note";
        };
    }

    @PostMapping("/edit/save")
    String changeAndSave(Note note, @TabScreen Screen<EditNote> screen) {
        screen.save();
        return "redirect:/edit";
    }

    @PostMapping("/edit/save-later")
    Callable<String> changeAndSaveInATask(Note note, @TabScreen Screen<EditNote> screen) {
        return () -> changeAndSave(note, screen);
    }

    @PostMapping("/edit/save-first")
    String saveAndForward(@ModelAttribute(binding = false) Note note, @TabScreen Screen<EditNote> screen) {
        screen.save();
        return "forward:/edit";
    }

    @GetMapping("/edit/show")
    String showForALink(@TabScreen EditNote form) {
        return "note";
    }

    @GetMapping("/edit/query")
    String changeByQuery(@Valid Note note, BindingResult result) {
        return "note";
    }

    @GetMapping("/edit/redirect")
    String redirect(@RequestParam String to) {
        return "redirect:" + to;
    }

    @GetMapping("/edit/other-site")
    String formForAnotherSite() {
        return "other-site";
    }
}
