package io.github.workscope.tests.domain;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;

/** A versioned aggregate with a sequence id. */
@Entity
@FilterDef(name = "titled", parameters = @ParamDef(name = "title", type = String.class))
public class Board {
    @Id
    @GeneratedValue
    private Long id;

    @Version
    private Integer version;

    @NotBlank
    @Column(unique = true)
    private String name;

    private String colour;

    @ManyToOne(fetch = FetchType.LAZY)
    private Note cover;

    @OneToMany(mappedBy = "board", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("id")
    @Filter(name = "titled", condition = "title = :title")
    private List<Card> cards = new ArrayList<>();

    @ElementCollection
    @OrderColumn
    private List<String> labels = new ArrayList<>();

    protected Board() {}

    public Board(String name) {
        this.name = name;
    }

    public Card add(String title) {
        Card card = new Card(this, title);
        cards.add(card);
        return card;
    }

    public Long getId() {
        return id;
    }

    public Integer getVersion() {
        return version;
    }

    public List<Card> getCards() {
        return cards;
    }

    public List<String> getLabels() {
        return labels;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getColour() {
        return colour;
    }

    public void setColour(String colour) {
        this.colour = colour;
    }

    public Note getCover() {
        return cover;
    }

    public void setCover(Note cover) {
        this.cover = cover;
    }
}
