package com.example.notes;

import io.github.workscope.Drafts;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class HomeController {

    private final Notes notes;
    private final Likes likes;

    HomeController(Notes notes, Likes likes) {
        this.notes = notes;
        this.likes = likes;
    }

    @GetMapping("/")
    String home(Drafts drafts, Model model) {
        model.addAttribute("notes", notes.findAll());
        model.addAttribute("drafts", drafts.list());
        return "home";
    }

    @PostMapping("/notes/{id}/like")
    String like(@PathVariable long id) {
        likes.like(id);
        return "redirect:/";
    }
}
