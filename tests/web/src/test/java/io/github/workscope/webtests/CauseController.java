package io.github.workscope.webtests;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.web.TabScreen;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CauseController {

    @PostMapping("/fetch/cause")
    void cause(@TabScreen EditNote form) {}

    @ExceptionHandler
    String ended(ScopeEndedException failure) {
        return failure.getReason().name();
    }
}
