package io.github.workscope.webtests;

import io.github.workscope.web.TabScreen;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ChildController {

    @ModelAttribute
    Note withBlankTag(@TabScreen EditNote form) {
        form.getNote().getTags().add("");
        return form.getNote();
    }

    @PostMapping("/fetch/child")
    void addTag(Note note) {}
}
