package io.github.workscope.webtests;

import io.github.workscope.web.TabScreen;
import io.github.workscope.web.TabScreenException;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class HandlingController {

    @PostMapping("/fetch/handled")
    String handled(@TabScreen EditNote form) {
        throw new UnsupportedOperationException();
    }

    @ExceptionHandler
    ResponseEntity<String> refused(TabScreenException failure) {
        return ResponseEntity.status(failure.getStatus()).body("Our own page: " + failure.getMessage());
    }

    @ExceptionHandler(UnsupportedOperationException.class)
    String failed(@TabScreen EditNote form) {
        return "still editing " + form.getNote().getTitle();
    }
}
