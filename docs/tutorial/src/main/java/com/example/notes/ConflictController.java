package com.example.notes;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.web.TabScreen;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@ControllerAdvice(assignableTypes = EditController.class)
class ConflictController {

    @ExceptionHandler
    String ask(SaveConflictException failure, Model model) {
        model.addAttribute("collisions", failure.getConflicts().stream()
                .flatMap(conflict -> conflict.attributes().stream())
                .filter(Conflict.Attribute::collides)
                .toList());
        return "conflict";
    }

    @PostMapping("/edit/resolve")
    String resolve(@TabScreen Screen<EditNote> screen, @RequestParam Resolution choice) {
        screen.resolve(screen.viewModel().getNote(), choice);
        return "redirect:/edit";
    }
}
