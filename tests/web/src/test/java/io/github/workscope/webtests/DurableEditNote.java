package io.github.workscope.webtests;

import io.github.workscope.Durable;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
@Durable
@Profile("durable")
class DurableEditNote extends EditNote {

    DurableEditNote(Notes notes) {
        super(notes);
    }
}
