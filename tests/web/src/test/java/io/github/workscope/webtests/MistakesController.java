package io.github.workscope.webtests;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.web.TabScreen;
import io.github.workscope.web.TabScreenException;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/mistakes")
class MistakesController {

    @GetMapping("/raw")
    void noViewModel(@TabScreen(begin = true) Screen<?> screen) {}

    @GetMapping("/two")
    void twoViewModels(@TabScreen(begin = true) EditNote form, @TabScreen OtherForm other) {}

    @GetMapping("/both")
    void alsoBound(@TabScreen(begin = true) @ModelAttribute EditNote form) {}

    @GetMapping("/refused")
    void needsAScreen(@TabScreen EditNote form) {}

    @ExceptionHandler
    void refusedButWantsTheScreen(TabScreenException failure, @TabScreen EditNote form) {}

    @ExceptionHandler
    ResponseEntity<String> explain(WorkscopeException failure) {
        return ResponseEntity.internalServerError().body(failure.getMessage());
    }
}
