package io.github.workscope.vaadintests;

import com.vaadin.flow.component.UI;
import io.github.workscope.UnitOfWork;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/** Navigates from inside its screen. */
@Component
@Scope("viewmodel")
public class Presenter {

    private final EditList editor;
    private final UnitOfWork unitOfWork;

    Presenter(EditList editor, UnitOfWork unitOfWork) {
        this.editor = editor;
        this.unitOfWork = unitOfWork;
        editor.load(1);
    }

    public void finish() {
        unitOfWork.complete();
        UI.getCurrent().navigate(ListsView.class);
    }

    public void leave() {
        editor.list().setName("Left");
        UI.getCurrent().navigate(ListsView.class);
    }
}
