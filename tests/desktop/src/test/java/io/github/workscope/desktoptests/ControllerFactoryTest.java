package io.github.workscope.desktoptests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Screen;
import io.github.workscope.WorkscopeException;
import io.github.workscope.Workscopes;
import io.github.workscope.desktop.FxWindows;
import jakarta.annotation.PreDestroy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Scope;
import org.springframework.transaction.annotation.Transactional;

class ControllerFactoryTest extends DesktopTest {

    @Autowired
    private Workscopes workscopes;

    @Autowired
    private ApplicationContext context;

    @ParameterizedTest
    @ValueSource(classes = {PlainController.class, PrototypeController.class})
    void eachControllerIsNewBelongsToItsScreenAndIsDestroyedWithIt(Class<? extends Controller> type) {
        long id = insertList("Home");
        Screen<EditList> screen = workscopes.open(EditList.class);
        screen.viewModel().load(id);

        Controller first = build(type, screen);
        Controller second = build(type, screen);

        assertThat(first).isExactlyInstanceOf(type).isNotSameAs(second);
        assertThat(first.editor).isSameAs(screen.viewModel());
        assertThat(first.lists.require(id)).isSameAs(screen.viewModel().getList());
        assertThat(first.destroyed).isZero();
        screen.discard();
        assertThat(first.destroyed).isOne();
        assertThat(second.destroyed).isOne();
    }

    @Test
    void sharedBeansAndProxiesAreRefusedAndTheScreenStaysOpen() {
        try (Screen<EditList> screen = workscopes.open(EditList.class)) {
            assertThatThrownBy(() -> build(Windows.class, screen))
                    .isInstanceOf(WorkscopeException.class)
                    .hasMessageContaining("Screen 'editList' cannot use Windows as an FXML controller")
                    .hasMessageContaining("Make it a plain class or a prototype");
            assertThatThrownBy(() -> build(EditList.class, screen)).hasMessageContaining("bean 'editList' is shared");
            assertThatThrownBy(() -> build(AdvisedController.class, screen))
                    .hasMessageContaining("wraps it in a proxy");
            assertThat(screen.isOpen()).isTrue();
        }
    }

    private <C> C build(Class<C> type, Screen<?> screen) {
        return type.cast(FxWindows.controllerFactory(screen, context).call(type));
    }

    abstract static class Controller {

        @Autowired
        EditList editor;

        @Autowired
        TodoLists lists;

        int destroyed;

        @PreDestroy
        void destroy() {
            destroyed++;
        }
    }

    static class PlainController extends Controller {}

    @Scope("prototype")
    static class PrototypeController extends Controller {}

    static class AdvisedController {

        @Transactional
        public void save() {}
    }
}
