package io.github.workscope.sample;

import io.github.workscope.Conflict;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import jakarta.validation.ConstraintViolationException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Scope;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;

/**
 * Edits one list as a draft: nothing is written before {@link #save}, and a failed save keeps the draft. Items are
 * named by position, because a new one has no id until it is saved.
 */
@Component
@Scope("viewmodel")
public class EditList {

    private final TodoLists lists;
    private final UnitOfWork unitOfWork;
    private final List<Conflict> conflicts = new ArrayList<>();
    private @Nullable String problem;
    private @Nullable TodoList list;

    EditList(TodoLists lists, UnitOfWork unitOfWork) {
        this.lists = lists;
        this.unitOfWork = unitOfWork;
    }

    public void load(long id) {
        list = lists.require(id);
    }

    public void create(String name) {
        list = lists.save(new TodoList(name));
    }

    public TodoList getList() {
        if (list == null) {
            throw new IllegalStateException("There is no list to edit yet. Call load or create first.");
        }
        return list;
    }

    public void rename(String name) {
        getList().setName(name);
    }

    public void setArchived(boolean archived) {
        getList().setArchived(archived);
    }

    public void addItem(String title) {
        getList().addItem(title);
    }

    public void retitleItem(int position, String title) {
        item(position).setTitle(title);
    }

    public void tickItem(int position, boolean done) {
        item(position).setDone(done);
    }

    public void tagItem(int position, Collection<String> tags) {
        item(position).setTags(tags);
    }

    public void moveItem(int from, int to) {
        getList().moveItem(from, to);
    }

    public void removeItem(int position) {
        getList().removeItem(item(position));
    }

    public boolean hasChanges() {
        return unitOfWork.hasChanges();
    }

    /** Describes what a save would write, one sentence for each edit. */
    public List<String> getPendingChanges() {
        return Wording.of(unitOfWork.changes());
    }

    /** Saves and stays open. If it returns false, nothing was written and {@link #getProblem} says why. */
    public boolean save() {
        problem = null;
        conflicts.clear();
        try {
            unitOfWork.save();
            return true;
        } catch (SaveConflictException failure) {
            conflicts.addAll(failure.getConflicts());
            problem = "Someone else changed this list. Choose what to keep, then save again.";
        } catch (ConstraintViolationException failure) {
            problem = SaveFailures.explain(failure);
        } catch (DataIntegrityViolationException failure) {
            problem = SaveFailures.explain(failure);
        }
        return false;
    }

    /** Says why the last save failed, or returns null. */
    public @Nullable String getProblem() {
        return problem;
    }

    /** Lists the conflicts that the last save met and that are not yet resolved. */
    public List<Comparison> getConflicts() {
        return conflicts.stream().map(Comparison::of).toList();
    }

    /** Settles the conflict at a position of {@link #getConflicts}. It writes nothing: save afterwards. */
    public void resolve(int position, Resolution resolution) {
        Conflict conflict = conflicts.get(position);
        if (conflict.gone() && conflict.entity() instanceof TodoList) {
            throw new NotFoundException("list", Objects.requireNonNull(getList().getId()));
        }
        unitOfWork.resolve(conflict.entity(), resolution);
        conflicts.remove(position);
        if (conflicts.isEmpty()) {
            problem = null;
        }
    }

    /** Reads the list again and keeps the edits. */
    public void refresh() {
        unitOfWork.refresh();
    }

    /** Reads a stored list again and drops the edits. */
    public void revert() {
        unitOfWork.revert();
        conflicts.clear();
        problem = null;
    }

    private TodoItem item(int position) {
        return getList().getItems().get(position);
    }
}
