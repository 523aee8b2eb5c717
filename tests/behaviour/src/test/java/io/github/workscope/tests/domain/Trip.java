package io.github.workscope.tests.domain;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A versioned aggregate with the kinds of children that {@link Board} lacks. */
@Entity
public class Trip {
    @Id
    @GeneratedValue
    private Long id;

    @Version
    private Integer version;

    private String name;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "trip_id")
    private List<Leg> legs = new ArrayList<>();

    @OneToMany(mappedBy = "trip", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderColumn(name = "position")
    private List<Stop> stops = new ArrayList<>();

    @OneToMany(mappedBy = "trip", cascade = CascadeType.ALL, orphanRemoval = true)
    private Set<Guest> guests = new HashSet<>();

    @OneToOne(mappedBy = "trip", cascade = CascadeType.ALL, orphanRemoval = true)
    private Permit permit;

    public Guest invite(String guestName) {
        Guest guest = new Guest();
        guest.setName(guestName);
        guest.setTrip(this);
        getGuests().add(guest);
        return guest;
    }

    public void stopAt(int position, String stopName) {
        Stop stop = new Stop();
        stop.setName(stopName);
        stop.setTrip(this);
        getStops().add(position, stop);
    }

    public void permit(String permitName) {
        Permit made = new Permit();
        made.setName(permitName);
        made.setTrip(this);
        setPermit(made);
    }

    public Long getId() {
        return id;
    }

    public List<Leg> getLegs() {
        return legs;
    }

    public List<Stop> getStops() {
        return stops;
    }

    public Set<Guest> getGuests() {
        return guests;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public Permit getPermit() {
        return permit;
    }

    public void setPermit(Permit permit) {
        this.permit = permit;
    }

    /** A child that does not know its parent. */
    @Entity(name = "Leg")
    public static class Leg {
        @Id
        @GeneratedValue
        private Long id;
    }

    /** A child whose position only its parent knows. */
    @Entity(name = "Stop")
    public static class Stop {
        @Id
        @GeneratedValue
        private Long id;

        private String name;

        @ManyToOne(fetch = FetchType.LAZY)
        private Trip trip;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public Trip getTrip() {
            return trip;
        }

        public void setTrip(Trip trip) {
            this.trip = trip;
        }
    }

    /** A child with no version that is equal to another of the same name. */
    @Entity(name = "Guest")
    public static class Guest {
        @Id
        @GeneratedValue
        private Long id;

        private String name;

        @ManyToOne(fetch = FetchType.LAZY)
        private Trip trip;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "guest_id")
        private List<Leg> detours = new ArrayList<>();

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public Trip getTrip() {
            return trip;
        }

        public void setTrip(Trip trip) {
            this.trip = trip;
        }

        public List<Leg> getDetours() {
            return detours;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Guest guest && getName().equals(guest.getName());
        }

        @Override
        public int hashCode() {
            return getName().hashCode();
        }
    }

    /** The owning side of a one-to-one. */
    @Entity(name = "Permit")
    public static class Permit {
        @Id
        @GeneratedValue
        private Long id;

        private String name;

        @OneToOne(fetch = FetchType.LAZY)
        private Trip trip;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public Trip getTrip() {
            return trip;
        }

        public void setTrip(Trip trip) {
            this.trip = trip;
        }
    }
}
