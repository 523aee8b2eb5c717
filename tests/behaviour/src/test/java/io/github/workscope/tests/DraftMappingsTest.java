package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.Subselect;
import org.hibernate.annotations.Synchronize;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Queries that see the draft, on views, formulas, cascades of the database and values that are edited in place. */
class DraftMappingsTest {

    private static final TestDatabase DATABASE = TestDatabase.create();
    private static ConfigurableApplicationContext context;

    private final JdbcTemplate observer = DATABASE.observer();
    private final EntityManager entityManager =
            SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class));
    private UnitOfWork unit;

    @Configuration(proxyBeanMethods = false)
    @Jpa
    static class Beans {
        @Bean
        PersistenceManagedTypes types() {
            return PersistenceManagedTypes.of(Stream.of(
                            Shop.class,
                            Address.class,
                            Sale.class,
                            Clerk.class,
                            Stock.class,
                            Takings.class,
                            Turnover.class,
                            SavedFilter.class)
                    .map(Class::getName)
                    .toArray(String[]::new));
        }
    }

    @Entity(name = "Shop")
    static class Shop {
        @Id
        Long id;

        @Version
        Integer version;

        String name;
        Address address;
        Date opened;
        String[] aliases;

        @Formula("(select coalesce(sum(s.amount), 0) from sale s where s.shop_id = id)")
        long total;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "shop_id")
        Set<Clerk> clerks = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "shop_id")
        List<Stock> stock = new ArrayList<>();

        @ElementCollection
        Map<String, String> hours = new HashMap<>();
    }

    @Embeddable
    static class Address {
        String city;
    }

    @Entity(name = "Sale")
    static class Sale {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        long amount;

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Shop shop;
    }

    @Entity(name = "Clerk")
    static class Clerk {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @Override
        public boolean equals(Object other) {
            return this == other || (other instanceof Clerk clerk && id != null && id.equals(clerk.id));
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity(name = "Stock")
    static class Stock {
        @Id
        String code;

        int amount;
    }

    /** Mapped to a view. */
    @Entity(name = "Takings")
    @Immutable
    static class Takings {
        @Id
        Long id;

        long total;
    }

    @Entity(name = "Turnover")
    @Immutable
    @Subselect("select shop_id as id, sum(amount) as total from sale group by shop_id")
    @Synchronize("sale")
    static class Turnover {
        @Id
        Long id;

        long total;
    }

    @Entity(name = "Filter")
    static class SavedFilter {
        @Id
        @GeneratedValue
        Long id;
    }

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(Beans.class)
                .run(Domain.arguments(DATABASE, List.of("workscope.viewmodel.queries=pending")));
        DATABASE.observer().execute("""
                drop table takings;
                create view takings as select shop_id as id, sum(amount)::bigint as total from sale group by shop_id
                """);
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void open() {
        observer.execute("""
                truncate shop, sale, clerk, stock, shop_hours, filter;
                insert into shop (id, version, name, city, opened, aliases)
                    values (1, 0, 'one', 'Oslo', '2020-01-01', '{a}'), (2, 0, 'two', 'Rome', '2020-01-01', '{a}');
                insert into sale (id, amount, shop_id) values (-1, 5, 1);
                insert into clerk (id, name, shop_id) values (-1, 'a', 1), (-2, 'b', 1);
                insert into stock (code, amount, shop_id) values ('old', 1, 1);
                insert into shop_hours (shop_id, hours_key, hours) values (1, 'mon', '9'), (1, 'tue', '9');
                """);
        unit = context.getBean(Workscopes.class).open();
    }

    @AfterEach
    void close() {
        unit.discard();
    }

    @Test
    void queryOnAnEntityThatIsMappedToAViewSeesTheDraft() {
        sell(1, 7);

        assertThat(one("select total from Takings where id = 1", Long.class)).isEqualTo(12);
    }

    @Test
    void entityOfASubselectShowsTheDraft() {
        sell(1, 7);

        assertThat(one("from Turnover where id = 1", Turnover.class).total).isEqualTo(12);
    }

    @Test
    void formulaOfAnEntityThatAQueryLoadsShowsTheDraft() {
        sell(1, 7);

        assertThat(Hibernate.unproxy(one("from Shop where total = 12", Shop.class), Shop.class).total)
                .isEqualTo(12);
    }

    @Test
    void rowOfASubselectThatOnlyTheDraftHasDoesNotStopTheSave() {
        sell(2, 7);

        assertThat(one("from Turnover where id = 2", Turnover.class).total).isEqualTo(7);
        unit.save();
        assertThat(one("from Turnover where id = 2", Turnover.class).total).isEqualTo(7);
    }

    @Test
    void rowsThatTheDatabaseDeletesWithTheirParentAreNotCounted() {
        unit.run(() -> entityManager.remove(entityManager.find(Shop.class, 1L)));

        assertThat(one("select count(*) from Sale", Long.class)).isZero();
    }

    @Test
    void nativeQuerySeesATableThatIsNamedLikeAKeyword() {
        unit.run(() -> entityManager.persist(new SavedFilter()));

        assertThat(unit.call(() -> entityManager
                        .createNativeQuery("select count(*) from filter")
                        .getSingleResult()))
                .isEqualTo(1L);
    }

    @Test
    void findSeesAChildThatOnlyACascadeAdds() {
        Stock added = new Stock();
        added.code = "new";
        unit.run(() -> entityManager.find(Shop.class, 1L).stock.add(added));

        assertThat(one("select count(*) from Stock where code = 'new'", Long.class))
                .isOne();
        assertThat(unit.call(() -> entityManager.find(Stock.class, "new"))).isSameAs(added);
    }

    @Test
    void findMissesAnOrphan() {
        unit.run(() -> entityManager.find(Shop.class, 1L).stock.clear());

        assertThat(one("select count(*) from Stock", Long.class)).isZero();
        assertThat(unit.call(() -> entityManager.find(Stock.class, "old"))).isNull();
    }

    @Test
    void keyOfAChildWithAnAssignedIdOutlivesAMergeOfItsParent() {
        Stock added = new Stock();
        added.code = "new";
        Shop shop = shop(1);
        unit.run(() -> shop.stock.add(added));
        String key = unit.keyOf(added);

        unit.run(() -> entityManager.merge(shop));
        unit.save();

        assertThat(unit.entityOf(key, Stock.class).code).isEqualTo("new");
    }

    @Test
    void valuesThatWereHeldAcrossAQueryCanStillBeEditedInPlace() {
        Shop shop = shop(1);
        Address address = shop.address;
        Date opened = shop.opened;
        String[] aliases = shop.aliases;
        unit.run(() -> {
            address.city = "Bern";
            opened.setTime(0);
            aliases[0] = "b";
        });

        one("select count(*) from Shop", Long.class);
        unit.run(() -> {
            address.city = "Riga";
            opened.setTime(400L * 24 * 3600 * 1000);
            aliases[0] = "c";
        });
        unit.save();

        assertThat(observer.queryForObject(
                        "select city || extract(year from opened) || aliases[1] from shop where id = 1", String.class))
                .isEqualTo("Riga1971c");
    }

    @Test
    void loopOverASetOrAMapCanQuery() {
        Shop shop = shop(1);
        unit.run(() -> {
            shop.clerks.add(new Clerk());
            shop.hours.put("wed", "9");
            for (Clerk clerk : shop.clerks) {
                clerk.name = "of " + one("select count(*) from Clerk", Long.class);
            }
            for (Map.Entry<String, String> day : shop.hours.entrySet()) {
                day.setValue("of " + one("select count(*) from Clerk", Long.class));
            }
        });
        unit.save();

        assertThat(observer.queryForList("select name from clerk union all select hours from shop_hours", String.class))
                .hasSize(6)
                .containsOnly("of 3");
    }

    @Test
    void loopOverASetCanRunAQueryThatLoadsEntities() {
        Shop shop = shop(1);
        unit.run(() -> {
            shop.clerks.add(new Clerk());
            shop.name = "edited";
            for (Clerk clerk : shop.clerks) {
                clerk.name = one("from Shop where id = 2", Shop.class).name;
            }
        });
        unit.save();

        assertThat(observer.queryForList("select name from clerk", String.class))
                .containsExactly("two", "two", "two");
    }

    private Shop shop(long id) {
        return unit.call(() -> entityManager.find(Shop.class, id));
    }

    private void sell(long shop, long amount) {
        unit.run(() -> {
            Sale sale = new Sale();
            sale.shop = entityManager.getReference(Shop.class, shop);
            sale.amount = amount;
            entityManager.persist(sale);
        });
    }

    private <T> T one(String query, Class<T> type) {
        return unit.call(() -> entityManager.createQuery(query, type).getSingleResult());
    }
}
