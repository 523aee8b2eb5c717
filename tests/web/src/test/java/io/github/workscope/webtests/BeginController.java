package io.github.workscope.webtests;

import io.github.workscope.web.TabScreen;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class BeginController {

    @GetMapping("/notes/{id}/edit")
    String start(@PathVariable long id, @TabScreen(begin = true) EditNote form) {
        form.load(id);
        return "redirect:/edit";
    }

    @RequestMapping("/notes/{id}/dirty")
    String startWithAChange(@PathVariable long id, @TabScreen(begin = true) EditNote form) {
        form.load(id);
        form.getNote().setPriority(9);
        return "redirect:/edit";
    }

    @GetMapping("/notes/{id}/forward")
    String startAndForward(@PathVariable long id, @TabScreen(begin = true) EditNote form) {
        form.load(id);
        return "forward:/edit";
    }

    @GetMapping("/notes/{id}/async")
    Callable<String> startLater(@PathVariable long id, @TabScreen(begin = true) EditNote form) {
        return () -> {
            form.load(id);
            return "redirect:/edit";
        };
    }

    @GetMapping("/begin/broken-page")
    String brokenPage(@TabScreen(begin = true) EditNote form) {
        return "no-such-template";
    }

    @GetMapping("/begin/refused")
    ResponseEntity<Void> refuse(@TabScreen(begin = true) EditNote form) {
        return ResponseEntity.badRequest().build();
    }

    @GetMapping("/other")
    @ResponseBody
    String other(@TabScreen OtherForm form) {
        return "other";
    }

    @GetMapping("/token")
    String token() {
        return "token";
    }

    @GetMapping("/session/end")
    @ResponseBody
    void endSession(HttpSession session) {
        session.invalidate();
    }

    @GetMapping("/session/types")
    @ResponseBody
    String attributeTypes(HttpSession session) {
        return Collections.list(session.getAttributeNames()).stream()
                .map(name -> session.getAttribute(name).getClass().getSimpleName())
                .collect(Collectors.joining(","));
    }
}
