package io.github.workscope.sample.web;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.sample.Overview;
import java.util.List;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@ConditionalOnWebApplication
final class OverviewController {

    private final Overview overview;

    OverviewController(Overview overview) {
        this.overview = overview;
    }

    @GetMapping("/")
    String show(
            @RequestParam(defaultValue = "") String search,
            @RequestParam(defaultValue = "0") int page,
            Drafts drafts,
            Model model) {
        List<Draft> unsaved = drafts.list().stream()
                .filter(draft ->
                        draft.changes() > 0 || "true".equals(draft.labels().get("typing")))
                .toList();
        model.addAttribute("drafts", unsaved);
        model.addAttribute(
                "drafted",
                unsaved.stream().map(draft -> draft.labels().get("list")).toList());
        model.addAttribute("search", search);
        model.addAttribute("lists", overview.find(search, page));
        return "overview";
    }

    /** It needs no revision, so it works from an outdated page too. */
    @PostMapping("/drafts/{id}/discard")
    String discard(@PathVariable String id, Drafts drafts) {
        drafts.discard(id);
        return "redirect:/";
    }
}
