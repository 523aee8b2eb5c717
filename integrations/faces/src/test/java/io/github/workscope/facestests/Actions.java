package io.github.workscope.facestests;

import io.github.workscope.Workscopes;
import io.github.workscope.testbrowser.TodoLists;
import jakarta.faces.context.FacesContext;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/** A request's bean that reaches the view model by injection, and not through an expression. */
@Component
@Scope("request")
public class Actions {

    private final EditList editor;
    private final Workscopes workscopes;
    private final TodoLists lists;

    Actions(EditList editor, Workscopes workscopes, TodoLists lists) {
        this.editor = editor;
        this.workscopes = workscopes;
        this.lists = lists;
    }

    public void load() {
        editor.load(1);
    }

    public void save() {
        workscopes.screenOf(editor).save();
    }

    public void reject() {
        FacesContext.getCurrentInstance().validationFailed();
    }

    public void rejectAndSave() {
        reject();
        save();
    }

    public void validateAndReject() {
        workscopes.screenOf(editor).validate();
        reject();
    }

    public void revert() {
        workscopes.screenOf(editor).revert();
    }

    public void saveAndReject() {
        editor.save();
        reject();
    }

    public void renameChores(boolean atOnce) {
        Runnable rename = () -> {
            var chores = lists.findById(2L).orElseThrow();
            chores.setName("Duties");
            lists.save(chores);
        };
        if (atOnce) {
            workscopes.runAndCommit(rename);
        } else {
            rename.run();
        }
    }

    public void fail() {
        throw new IllegalStateException("The action failed");
    }
}
