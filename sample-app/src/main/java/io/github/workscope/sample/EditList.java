package io.github.workscope.sample;

import io.github.workscope.Conflict;
import io.github.workscope.Durable;
import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.UnitOfWork;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validator;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Scope;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/**
 * Edits one list as a draft: nothing is written before {@link #save}, and a failed save keeps the draft. The draft takes
 * invalid text too, so that nothing typed is lost.
 */
@Component
@Scope("viewmodel")
@Durable
public class EditList {

    private final TodoLists lists;
    private final UnitOfWork unitOfWork;
    private final Validator validator;

    private @Nullable TodoList list;
    private String newItem = "";
    private List<Comparison> conflicts = List.of();
    private @Nullable String problem;

    EditList(TodoLists lists, UnitOfWork unitOfWork, Validator validator) {
        this.lists = lists;
        this.unitOfWork = unitOfWork;
        this.validator = validator;
    }

    public void load(long id) {
        list = lists.require(id);
        unitOfWork.label("list", Long.toString(id));
        review();
    }

    public void create(String name) {
        list = lists.save(new TodoList(name));
        review();
    }

    public TodoList getList() {
        if (list == null) {
            throw new IllegalStateException("There is no list to edit yet. Call load or create first.");
        }
        return list;
    }

    /** Returns the items in their order, by key. A new item has no id until it is saved, but it has a key. */
    public Map<String, TodoItem> getItems() {
        Map<String, TodoItem> items = new LinkedHashMap<>();
        getList().getItems().forEach(item -> items.put(unitOfWork.keyOf(item), item));
        return items;
    }

    /** The text of the item that the user has typed and not yet added. */
    public String getNewItem() {
        return newItem;
    }

    public void setNewItem(String text) {
        newItem = text;
    }

    public void addNewItem() {
        if (!newItem.isBlank()) {
            addItem(newItem);
        }
        newItem = "";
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

    /** Says what is wrong with each field. The list's is "name", and an item's is its key and "-title" or "-tags". */
    public Map<String, String> getErrors() {
        Map<String, String> errors = new TreeMap<>(Wording.errors("", validator.validate(getList())));
        if (errors.isEmpty()
                && lists.existsByNameAndIdNot(getList().getName(), getList().getId())) {
            errors.put("name", SaveFailures.NAME_IS_TAKEN);
        }
        getItems().forEach((key, item) -> errors.putAll(Wording.errors(key + "-", validator.validate(item))));
        return errors;
    }

    /** Call it after some edits. It brings the open conflicts, and what the overview says of this draft, up to date. */
    public void review() {
        problem = null;
        if (!conflicts.isEmpty()) {
            compare(unitOfWork.merge());
        }
        unitOfWork.label(
                "name", StringUtils.truncate(getList().getName() + " ", 200).strip());
        unitOfWork.label("typing", Boolean.toString(!newItem.isBlank()));
    }

    /**
     * Takes in other people's work, saves and stays open. If it returns false, nothing was written, and there are {@link
     * #getConflicts} or a {@link #getProblem}.
     */
    public boolean save() {
        return mergeAnd(unitOfWork::save);
    }

    /** Like {@link #save}, and it ends the screen in the same transaction. */
    public boolean complete() {
        return mergeAnd(unitOfWork::complete);
    }

    private boolean mergeAnd(Runnable save) {
        problem = null;
        Long id = getList().getId();
        if (id != null && !lists.existsById(id)) {
            problem = "Someone else has deleted this list. Copy what you still need, then cancel.";
            return false;
        }
        try {
            if (compare(unitOfWork.merge())) {
                save.run();
                return true;
            }
        } catch (SaveConflictException anotherWasFaster) {
            problem = "Someone else saved this list at the same moment. Save again.";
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

    /** Lists where the draft collides with other people's work. */
    public List<Comparison> getConflicts() {
        return conflicts;
    }

    /** Settles the conflict at a position of {@link #getConflicts}, unless it has changed since. Save afterwards. */
    public void resolve(int position, Resolution resolution) {
        Comparison shown = conflicts.get(position);
        List<Conflict> current = unitOfWork.merge();
        compare(current);
        int same = conflicts.stream().map(Comparison::reference).toList().indexOf(shown.reference());
        if (same >= 0) {
            Conflict conflict = current.get(same);
            if (resolution == Resolution.TAKE_THEIRS && shown.kind() == Comparison.Kind.BOTH_CHANGED) {
                // TAKE_THEIRS would drop the entity's other edits too.
                Comparison.takeTheirValues(conflict);
            } else {
                unitOfWork.resolve(conflict.entity(), conflict.gone() ? Resolution.TAKE_THEIRS : resolution);
            }
            compare(unitOfWork.merge());
        }
    }

    /** Reads the list again and keeps the edits. */
    public void refresh() {
        unitOfWork.refresh();
    }

    /** Reads a stored list again and drops the edits. */
    public void revert() {
        unitOfWork.revert();
        conflicts = List.of();
        problem = null;
    }

    /** Notes the conflicts, and tells whether there are none. */
    private boolean compare(List<Conflict> found) {
        conflicts = found.stream()
                .map(conflict -> Comparison.of(conflict, unitOfWork.keyOf(conflict.entity())))
                .toList();
        return conflicts.isEmpty();
    }

    private TodoItem item(int position) {
        return getList().getItems().get(position);
    }
}
