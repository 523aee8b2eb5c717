package io.github.workscope.benchmarks.load;

import io.github.workscope.Drafts;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.benchmarks.Applications;
import io.github.workscope.benchmarks.Machine;
import io.github.workscope.benchmarks.model.DurableItems;
import io.github.workscope.benchmarks.model.Model;
import io.github.workscope.testdb.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.springframework.context.ConfigurableApplicationContext;

/** Drafts are resumed at random from a large table and from one with 1,000 rows, in turns. */
final class ManyDrafts {

    private static final int FEW = 1_000;
    private static final int RESUMES_A_TURN = 50;

    private ManyDrafts() {}

    static Findings run(int many, int turns) {
        Findings findings = new Findings();
        try (Table large = new Table(many);
                Table small = new Table(FEW)) {
            List<Double> ratios = new ArrayList<>();
            long heapBefore = 0;
            for (int turn = 0; turn < 2 * turns; turn++) {
                heapBefore = turn == turns ? Machine.liveHeap() : heapBefore;
                ratios.add(large.resumeSome(findings) / small.resumeSome(findings));
            }
            long heapAfter = Machine.liveHeap();
            double ratio = ratios.stream().skip(turns).sorted().toList().get(turns / 2);
            findings.note("Resuming one of %,d drafts takes %.2f times as long as one of %,d", many, ratio, FEW);
            findings.note(
                    "Live heap: %d MiB before and %d MiB after %,d more resumes",
                    heapBefore >> 20, heapAfter >> 20, 2 * turns * RESUMES_A_TURN);
            findings.require(many <= FEW || ratio <= 2, "Resuming slows down with the size of the table");
            findings.require(heapAfter - heapBefore < 4 << 20, "The heap grows");
        }
        return findings;
    }

    /** An application whose table has copies of one real draft. */
    private static final class Table implements AutoCloseable {

        private final ConfigurableApplicationContext context;
        private final Random random = new Random(0);
        private final int size;

        Table(int size) {
            TestDatabase database = TestDatabase.create();
            Model.install(database.observer());
            this.size = size;
            this.context = Applications.of(
                            List.of(Model.class, DurableItems.class),
                            "workscope.drafts.initialize-schema=always",
                            "workscope.drafts.keep-in-memory=0")
                    .properties(database.properties())
                    .run();
            Screen<DurableItems> screen = drafts().open(DurableItems.class);
            screen.run(() -> {
                screen.viewModel().load(3);
                screen.viewModel().first().raise();
            });
            database.observer().update("""
                    insert into workscope_draft (id, owner, newcomer, view_model, version, edited, changes, labels, edited_at, used_at, format, checksum, content)
                    select lpad(n::text, 22, '0'), owner, newcomer, view_model, version, edited, changes, labels, edited_at, used_at, format, checksum, content
                    from workscope_draft, generate_series(1, ?) n
                    """, size);
            database.observer().execute("analyze workscope_draft");
        }

        /** Returns the time that it took. */
        double resumeSome(Findings findings) {
            long start = System.nanoTime();
            for (int i = 0; i < RESUMES_A_TURN; i++) {
                String id = String.format(Locale.ROOT, "%022d", 1 + random.nextInt(size));
                findings.require(drafts().resume(id, DurableItems.class).hasChanges(), "A draft has lost its edit");
            }
            return (double) (System.nanoTime() - start);
        }

        private Drafts drafts() {
            return context.getBean(Workscopes.class).draftsOf("ann");
        }

        @Override
        public void close() {
            context.close();
        }
    }
}
