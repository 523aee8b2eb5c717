package io.github.workscope.sample.web;

import io.github.workscope.Resolution;
import io.github.workscope.Screen;
import io.github.workscope.sample.Comparison;
import io.github.workscope.sample.EditList;
import io.github.workscope.web.TabScreen;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** Every request brings what was typed, so nothing is left behind, and then shows the draft again. */
@Controller
@ConditionalOnWebApplication
final class EditorController {

    @GetMapping("/lists/{id}/edit")
    String start(@PathVariable long id, @TabScreen(begin = true) EditList draft) {
        draft.load(id);
        return "redirect:/edit";
    }

    @PostMapping("/lists")
    String startNew(@TabScreen(begin = true) EditList draft) {
        draft.create("New list");
        return "redirect:/edit";
    }

    @GetMapping("/edit")
    ModelAndView show(@TabScreen EditList draft) {
        return new ModelAndView("editor", Map.of("draft", draft));
    }

    /** The page sends this shortly after a field changes. */
    @PostMapping("/edit")
    ModelAndView change(@TabScreen EditList draft, EditorForm form) {
        form.copyFieldsTo(draft);
        return edited(draft);
    }

    @PostMapping("/edit/items")
    ModelAndView add(@TabScreen EditList draft, EditorForm form) {
        form.copyFieldsTo(draft);
        draft.addNewItem();
        return edited(draft);
    }

    /** The target is "up", "down" or a position. */
    @PostMapping("/edit/items/{item}/move/{target:up|down|-?\\d{1,9}}")
    ModelAndView move(
            @TabScreen EditList draft, EditorForm form, @PathVariable String item, @PathVariable String target) {
        form.applyTo(draft);
        int last = draft.getItems().size() - 1;
        positionOf(item, draft)
                .ifPresent(from -> draft.moveItem(
                        from,
                        switch (target) {
                            case "up" -> Math.max(from - 1, 0);
                            case "down" -> Math.min(from + 1, last);
                            default -> Integer.parseInt(target);
                        }));
        return edited(draft);
    }

    @PostMapping("/edit/items/{item}/remove")
    ModelAndView remove(@TabScreen EditList draft, EditorForm form, @PathVariable String item) {
        form.applyTo(draft);
        positionOf(item, draft).ifPresent(draft::removeItem);
        return edited(draft);
    }

    @PostMapping("/edit/conflicts/{conflict}/{resolution}")
    ModelAndView resolve(
            @TabScreen EditList draft,
            EditorForm form,
            @PathVariable String conflict,
            @PathVariable Resolution resolution) {
        form.applyTo(draft);
        EditorForm.positionOf(
                        conflict,
                        draft.getConflicts().stream().map(Comparison::reference).toList())
                .ifPresent(position -> draft.resolve(position, resolution));
        return edited(draft);
    }

    @PostMapping("/edit/save")
    ModelAndView save(@TabScreen Screen<EditList> screen, EditorForm form) {
        EditList draft = screen.viewModel();
        form.copyFieldsTo(draft);
        draft.addNewItem();
        draft.review();
        if (draft.getErrors().isEmpty() && draft.complete()) {
            return new ModelAndView("redirect:/?saved");
        }
        return next(draft);
    }

    @PostMapping("/edit/cancel")
    String cancel(@TabScreen Screen<EditList> screen) {
        screen.discard();
        return "redirect:/";
    }

    private ModelAndView edited(EditList draft) {
        draft.review();
        return next(draft);
    }

    private ModelAndView next(EditList draft) {
        return draft.getErrors().isEmpty()
                ? new ModelAndView("redirect:/edit")
                : new ModelAndView("editor", Map.of("draft", draft), HttpStatus.UNPROCESSABLE_CONTENT);
    }

    private static OptionalInt positionOf(String item, EditList draft) {
        return EditorForm.positionOf(item, List.copyOf(draft.getItems().keySet()));
    }
}
