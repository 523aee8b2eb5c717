package io.github.workscope.webtests;

import io.github.workscope.WorkscopeException;
import io.github.workscope.web.TabScreen;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RestController;

@RestController
class MisplacedController {

    @ModelAttribute
    void beginOutsideTheHandler(@TabScreen(begin = true) EditNote form) {}

    @GetMapping("/mistakes/misplaced")
    void handle() {}

    @ExceptionHandler
    ResponseEntity<String> explain(WorkscopeException failure) {
        return ResponseEntity.internalServerError().body(failure.getMessage());
    }
}
