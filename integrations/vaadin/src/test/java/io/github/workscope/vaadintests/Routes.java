package io.github.workscope.vaadintests;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.spring.annotation.SpringComponent;
import com.vaadin.flow.spring.annotation.UIScope;
import com.vaadin.flow.spring.data.VaadinSpringDataHelpers;
import io.github.workscope.Durable;
import io.github.workscope.UnitOfWork;
import io.github.workscope.testbrowser.TodoItem;
import io.github.workscope.vaadin.VaadinScreens;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Scope;

/** Routes of the less usual kinds. */
public final class Routes {

    private Routes() {}

    @Route("presented")
    public static class Presented extends Div {

        public Presented(Presenter presenter, EditList editor, PlainService service) {
            Grid<TodoItem> grid = new Grid<>();
            grid.addColumn(item -> item.getTitle() + " of " + item.getList().getName());
            grid.addItemClickListener(click -> click.getItem().setTitle("Clicked"));
            grid.setItems(
                    query -> service.items(editor.list(), VaadinSpringDataHelpers.toSpringPageRequest(query)).stream());
            add(
                    new Button("Rename chores", click -> service.rename(2, "Duties")),
                    new Button("In the background", click -> inBackground(UI.getCurrent(), service)),
                    new Button("Finish", click -> presenter.finish()),
                    new Button("Leave", click -> presenter.leave()),
                    grid);
        }

        private void inBackground(UI ui, PlainService service) {
            ui.setPollInterval(100);
            CompletableFuture.runAsync(() -> ui.accessSynchronously(() -> {
                service.rename(1, "Background");
                add(new Span("Done."));
                ui.setPollInterval(-1);
            }));
        }
    }

    @Route("asking")
    public static class Asking extends Div {

        public Asking(Presenter presenter, UnitOfWork unitOfWork) {
            add(new Button("Leave", click -> presenter.leave()));
            VaadinScreens.confirmLeaving(this, unitOfWork::save);
        }
    }

    @Route("preserved")
    @PreserveOnRefresh
    public static class Preserved extends EditView {

        public Preserved(EditList editor, UnitOfWork unitOfWork) {
            super(editor, unitOfWork);
        }
    }

    /** The first route to inject it has a screen, which it must outlive. */
    @SpringComponent
    @UIScope
    public static class Statistics {

        private final PlainService service;

        Statistics(PlainService service) {
            this.service = service;
        }

        int lists() {
            return service.lists().size();
        }
    }

    @SpringComponent
    @Scope("prototype")
    public static class Part extends Span {

        public Part(EditList editor) {
            editor.load(1);
            setText(editor.list().getItems().size() + " items");
        }
    }

    /** Has its view model only through a field and a prototype. */
    @Route("small")
    public static class Small extends Div implements BeforeEnterObserver {

        @Autowired
        private Part part;

        @Override
        public void beforeEnter(BeforeEnterEvent event) {
            add(
                    part,
                    new Span(" on page "
                            + event.getLocation().getQueryParameters().getQueryString() + "."));
        }
    }

    @Route("forwarding")
    public static class Forwarding extends Small {

        @Override
        public void beforeEnter(BeforeEnterEvent event) {
            event.forwardTo(ListsView.class);
        }
    }

    @Route("home")
    public static class Home extends Div implements BeforeEnterObserver {

        @Override
        public void beforeEnter(BeforeEnterEvent event) {
            event.forwardTo(Framed.class);
        }
    }

    @Route(value = "framed-edit", layout = Frame.class)
    public static class FramedEdit extends EditView {

        public FramedEdit(EditList editor, UnitOfWork unitOfWork) {
            super(editor, unitOfWork);
        }
    }

    @Route("failing")
    public static class Failing extends Div {

        public Failing(EditList editor) {
            editor.load(404);
        }
    }

    @Route("long-lived")
    @SpringComponent
    @UIScope
    public static class LongLived extends Div {

        public LongLived(EditList editor) {}
    }

    @Route("screenless")
    public static class Screenless extends Div {

        public Screenless() {
            VaadinScreens.confirmLeaving(this, () -> {});
        }
    }

    @SpringComponent
    @Scope("viewmodel")
    @Durable
    public static class Notes {}

    @Route("durable")
    public static class DurableFirst extends Div {

        public DurableFirst(Notes notes) {}
    }

    @Route("durable-second")
    public static class DurableSecond extends Div {

        public DurableSecond(EditList editor, Notes notes) {}
    }

    @SpringComponent
    @Scope("viewmodel")
    public static class NotesPresenter {

        NotesPresenter(Notes notes) {}
    }

    @Route("durable-injected")
    public static class DurableInjected extends Div {

        public DurableInjected(NotesPresenter presenter) {}
    }

    public static class Frame extends Div implements RouterLayout {

        public Frame(EditList editor, UnitOfWork unitOfWork) {
            editor.load(2);
            add(new Button("Rename chores", click -> editor.list().setName("Duties")));
            add(new Button("Save chores", click -> unitOfWork.save()));
            VaadinScreens.confirmLeaving(this, unitOfWork::save).setText("The chores have changed.");
        }
    }

    @Route(value = "framed", layout = Frame.class)
    public static class Framed extends Small {

        public Framed(Statistics statistics) {
            add(statistics.lists() + " lists, ");
        }
    }
}
