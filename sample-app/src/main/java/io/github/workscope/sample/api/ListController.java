package io.github.workscope.sample.api;

import io.github.workscope.sample.api.Requests.ItemUpdate;
import io.github.workscope.sample.api.Requests.ListUpdate;
import io.github.workscope.sample.api.Requests.NewItem;
import io.github.workscope.sample.api.Requests.NewList;
import io.github.workscope.sample.api.Responses.ListDetails;
import io.github.workscope.sample.api.Responses.ListSummary;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.net.URI;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.data.web.PagedModel;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A change is one call and its answer is read by another, so the answer has the committed ids and versions. */
@RestController
@RequestMapping("/api/lists")
@ConditionalOnWebApplication
final class ListController {

    private final ListService service;

    ListController(ListService service) {
        this.service = service;
    }

    @GetMapping
    PagedModel<ListSummary> page(@RequestParam(defaultValue = "0") @Min(0) @Max(1_000_000) int page) {
        return new PagedModel<>(service.page(page));
    }

    @GetMapping("/{id}")
    ListDetails find(@PathVariable long id) {
        return service.find(id);
    }

    @PostMapping
    ResponseEntity<ListDetails> create(@RequestBody @Valid NewList request) {
        long id = service.create(request);
        return ResponseEntity.created(URI.create("/api/lists/" + id)).body(service.find(id));
    }

    @PutMapping("/{id}")
    ListDetails update(@PathVariable long id, @RequestBody @Valid ListUpdate request) {
        service.update(id, request);
        return service.find(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable long id) {
        service.delete(id);
    }

    @PostMapping("/{id}/items")
    ListDetails addItem(@PathVariable long id, @RequestBody @Valid NewItem request) {
        service.addItem(id, request);
        return service.find(id);
    }

    @PutMapping("/{id}/items/{itemId}")
    ListDetails updateItem(@PathVariable long id, @PathVariable long itemId, @RequestBody @Valid ItemUpdate request) {
        service.updateItem(id, itemId, request);
        return service.find(id);
    }

    @DeleteMapping("/{id}/items/{itemId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeItem(@PathVariable long id, @PathVariable long itemId) {
        service.removeItem(id, itemId);
    }
}
