package io.github.workscope.vaadintests;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.orderedlayout.HorizontalLayout;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.Route;
import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.testbrowser.TodoItem;
import io.github.workscope.testbrowser.TodoList;
import io.github.workscope.vaadin.VaadinScreens;
import java.util.List;
import org.springframework.dao.DataIntegrityViolationException;

@Route("edit")
public class EditView extends VerticalLayout implements HasUrlParameter<Long> {

    private final EditList editor;
    private final UnitOfWork unitOfWork;
    private final Binder<TodoList> binder = new Binder<>();
    private final Grid<TodoItem> items = new Grid<>();
    private final Span status = new Span();
    private List<Conflict> conflicts = List.of();

    public EditView(EditList editor, UnitOfWork unitOfWork) {
        this.editor = editor;
        this.unitOfWork = unitOfWork;
        TextField name = new TextField("Name");
        binder.forField(name).asRequired().bind(TodoList::getName, TodoList::setName);
        items.addColumn(TodoItem::getTitle).setHeader("Item");
        HorizontalLayout buttons = new HorizontalLayout(
                new Button("Add an item", click -> addItem()),
                new Button("Save", click -> save()),
                new Button("Keep mine", click -> keepMine()),
                new Button("Cancel", click -> cancel()));
        add(name, buttons, status, items);
        VaadinScreens.confirmLeaving(this, this::save);
    }

    @Override
    public void setParameter(BeforeEvent event, Long id) {
        editor.load(id);
        binder.setBean(editor.list());
        items.setItems(editor.list().getItems());
    }

    private void addItem() {
        editor.list().add("New item");
        items.getDataProvider().refreshAll();
    }

    private void save() {
        try {
            if (binder.validate().isOk()) {
                unitOfWork.save();
                status.setText("Saved.");
            }
        } catch (SaveConflictException e) {
            conflicts = e.getConflicts();
            status.setText("Someone else has changed this list.");
        } catch (DataIntegrityViolationException e) {
            status.setText("Another list has that name.");
        }
    }

    private void keepMine() {
        conflicts.forEach(conflict -> unitOfWork.resolve(conflict.entity(), Resolution.KEEP_MINE));
        conflicts = List.of();
        save();
    }

    private void cancel() {
        unitOfWork.discard();
        UI.getCurrent().navigate(ListsView.class);
    }
}
