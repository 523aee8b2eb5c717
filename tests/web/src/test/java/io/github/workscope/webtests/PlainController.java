package io.github.workscope.webtests;

import jakarta.validation.Valid;
import java.util.concurrent.Callable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Written as for open-in-view, with no screens. */
@Controller
@RequestMapping("/plain/{id}")
class PlainController {

    private final Notes notes;
    private final NoteService service;
    private final Gate gate;

    PlainController(Notes notes, NoteService service, Gate gate) {
        this.notes = notes;
        this.service = service;
        this.gate = gate;
    }

    @ModelAttribute
    Note note(@PathVariable long id) {
        return notes.findById(id).orElseThrow();
    }

    @GetMapping
    String show() {
        return "note";
    }

    @PostMapping
    String update(@Valid Note note, BindingResult result) {
        if (!result.hasErrors()) {
            notes.save(note);
        }
        return "note";
    }

    @PostMapping("/unsaved")
    String bindOnly(Note note) {
        return "note";
    }

    @PostMapping("/careless")
    String saveWithoutLooking(@Valid Note note, BindingResult result) {
        notes.save(note);
        return "note";
    }

    @PostMapping("/and-another")
    String writeAnother(@Valid Note note, BindingResult result) {
        service.prioritise(2, 5);
        return "note";
    }

    @PostMapping("/by-hand")
    String rejectByHandAndWriteAnother(Note note, BindingResult result) {
        result.rejectValue("title", "taken");
        notes.saveAndFlush(notes.findById(2L).orElseThrow());
        return "note";
    }

    @Transactional
    @PostMapping("/in-a-transaction")
    String rejectInsideATransaction(Note note, BindingResult result) {
        result.rejectValue("title", "taken");
        return "note";
    }

    @PostMapping("/forbidden")
    String refuseByThrowing(Note note) {
        throw new SecurityException();
    }

    @ExceptionHandler(SecurityException.class)
    ResponseEntity<Void> writeAnotherAfterARefusal() {
        service.prioritise(2, 5);
        return ResponseEntity.status(HttpStatus.FORBIDDEN).build();
    }

    @PostMapping("/call")
    String call(@PathVariable long id, Model model) {
        model.addAttribute("note", service.prioritise(id, 5));
        gate.pass();
        return "note";
    }

    @GetMapping("/slow")
    String slow(Model model) {
        int unused = ((Note) model.getAttribute("note")).getTags().size();
        gate.pass();
        return "note";
    }

    @GetMapping("/forward")
    String forward(@PathVariable long id) {
        return "forward:/plain/" + id;
    }

    @GetMapping("/async")
    @ResponseBody
    Callable<String> later(@PathVariable long id) {
        return () -> service.prioritise(id, 5).getTitle();
    }
}
