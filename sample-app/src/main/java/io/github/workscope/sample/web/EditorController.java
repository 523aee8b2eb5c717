package io.github.workscope.sample.web;

import io.github.workscope.Resolution;
import io.github.workscope.Screen;
import io.github.workscope.sample.EditList;
import io.github.workscope.web.TabScreen;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** Every button sends the whole form, so nothing that was typed is left behind, and then shows the draft again. */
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
    String show(@TabScreen EditList draft, Model model) {
        model.addAttribute("draft", draft);
        model.addAttribute("form", EditorForm.of(draft.getList()));
        return "editor";
    }

    /** The page sends this whenever a field changes. */
    @PostMapping("/edit")
    String change(@TabScreen EditList draft, @Valid EditorForm form) {
        form.copyFieldsTo(draft);
        return "redirect:/edit";
    }

    @PostMapping("/edit/items")
    String add(@TabScreen EditList draft, @Valid EditorForm form) {
        form.applyTo(draft);
        return "redirect:/edit";
    }

    @PostMapping("/edit/items/{from}/move/{to}")
    String move(@TabScreen EditList draft, @Valid EditorForm form, @PathVariable int from, @PathVariable int to) {
        form.applyTo(draft);
        draft.moveItem(from, to);
        return "redirect:/edit";
    }

    @PostMapping("/edit/items/{position}/remove")
    String remove(@TabScreen EditList draft, @Valid EditorForm form, @PathVariable int position) {
        form.applyTo(draft);
        draft.removeItem(position);
        return "redirect:/edit";
    }

    @PostMapping("/edit/conflicts/{position}/{resolution}")
    String resolve(
            @TabScreen EditList draft,
            @Valid EditorForm form,
            @PathVariable int position,
            @PathVariable Resolution resolution) {
        form.applyTo(draft);
        draft.resolve(position, resolution);
        return "redirect:/edit";
    }

    @PostMapping("/edit/save")
    String save(@TabScreen Screen<EditList> screen, @Valid EditorForm form) {
        form.applyTo(screen.viewModel());
        if (!screen.viewModel().save()) {
            return "redirect:/edit";
        }
        screen.complete();
        return "redirect:/?saved";
    }

    @PostMapping("/edit/cancel")
    String cancel(@TabScreen Screen<EditList> screen) {
        screen.discard();
        return "redirect:/";
    }

    /** Shows the form as it was typed. The draft has not changed. */
    @ExceptionHandler
    ModelAndView rejected(BindException failure, @TabScreen EditList draft) {
        Object form = failure.getTarget() != null ? failure.getTarget() : EditorForm.of(draft.getList());
        List<String> errors = failure.getFieldErrors().stream()
                .map(EditorForm::describe)
                .sorted()
                .toList();
        return new ModelAndView(
                "editor", Map.of("draft", draft, "form", form, "errors", errors), HttpStatus.UNPROCESSABLE_CONTENT);
    }

    @InitBinder
    void allowLongLists(WebDataBinder binder) {
        binder.setAutoGrowCollectionLimit(3000);
    }
}
