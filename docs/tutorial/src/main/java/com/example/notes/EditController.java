package com.example.notes;

import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class EditController {

    @GetMapping("/notes/{id}/edit")
    String begin(@PathVariable long id, @TabScreen(begin = true) EditNote editor) {
        editor.load(id);
        return "redirect:/edit";
    }

    @GetMapping("/edit")
    String show(@TabScreen EditNote editor, Model model) {
        model.addAttribute("note", editor.getNote());
        return "edit";
    }

    @PostMapping("/edit")
    String keep(@TabScreen EditNote editor, @RequestParam String text) {
        editor.getNote().setText(text);
        return "redirect:/edit";
    }

    @PostMapping("/edit/save")
    String save(@TabScreen Screen<EditNote> screen, @RequestParam String text) {
        screen.viewModel().getNote().setText(text);
        screen.merge();
        screen.complete();
        return "redirect:/";
    }

    @PostMapping("/edit/cancel")
    String cancel(@TabScreen Screen<EditNote> screen) {
        screen.discard();
        return "redirect:/";
    }
}
