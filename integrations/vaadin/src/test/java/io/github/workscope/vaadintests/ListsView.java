package io.github.workscope.vaadintests;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import io.github.workscope.testbrowser.TodoList;

/** A route with no view model. */
@Route("")
public class ListsView extends VerticalLayout implements BeforeEnterObserver {

    private final PlainService service;

    public ListsView(PlainService service) {
        this.service = service;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        removeAll();
        add(new H1("All lists"), new Button("Rename chores", click -> service.rename(2, "Duties")));
        for (TodoList list : service.lists()) {
            add(new RouterLink(list.getName(), EditView.class, list.getId()));
        }
    }
}
