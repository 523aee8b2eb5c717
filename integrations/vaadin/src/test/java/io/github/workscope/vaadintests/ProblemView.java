package io.github.workscope.vaadintests;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import io.github.workscope.WorkscopeException;

public class ProblemView extends Div implements HasErrorParameter<WorkscopeException> {

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<WorkscopeException> error) {
        setText(error.getException().getMessage());
        return 500;
    }
}
