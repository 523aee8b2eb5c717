package io.github.workscope.vaadintests;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import io.github.workscope.ScopeEndedException;

public class EndedView extends Div implements HasErrorParameter<ScopeEndedException> {

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<ScopeEndedException> error) {
        setText("This page is no longer open. Please reload it.");
        return 410;
    }
}
