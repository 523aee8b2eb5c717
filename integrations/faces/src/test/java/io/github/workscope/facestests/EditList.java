package io.github.workscope.facestests;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import io.github.workscope.testbrowser.TodoList;
import io.github.workscope.testbrowser.TodoLists;
import jakarta.faces.application.FacesMessage;
import jakarta.faces.context.FacesContext;
import java.util.List;
import org.springframework.context.annotation.Scope;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
public class EditList {

    private final TodoLists lists;
    private final UnitOfWork unitOfWork;
    private TodoList list;
    private List<Conflict> conflicts = List.of();

    EditList(TodoLists lists, UnitOfWork unitOfWork) {
        this.lists = lists;
        this.unitOfWork = unitOfWork;
    }

    public void load(long id) {
        list = lists.findById(id).orElseThrow();
    }

    public TodoList getList() {
        return list;
    }

    public boolean isInConflict() {
        return !conflicts.isEmpty();
    }

    public String save() {
        try {
            unitOfWork.complete();
            return "lists?faces-redirect=true";
        } catch (SaveConflictException e) {
            conflicts = e.getConflicts();
            return stay("Someone else has changed this list.");
        } catch (DataIntegrityViolationException e) {
            return stay("Another list has that name.");
        }
    }

    public String keepMine() {
        conflicts.forEach(conflict -> unitOfWork.resolve(conflict.entity(), Resolution.KEEP_MINE));
        conflicts = List.of();
        return save();
    }

    private String stay(String message) {
        FacesContext.getCurrentInstance().addMessage(null, new FacesMessage(message));
        return null;
    }
}
