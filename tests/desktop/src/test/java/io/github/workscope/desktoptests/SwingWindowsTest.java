package io.github.workscope.desktoptests;

import static io.github.workscope.testui.Display.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.desktop.CloseChoice;
import io.github.workscope.desktop.ScreenWindow;
import io.github.workscope.desktop.SwingWindows;
import io.github.workscope.testui.UiThread;
import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.junit.jupiter.api.Test;

class SwingWindowsTest extends ScreenWindowContract {

    private JFrame frame;

    SwingWindowsTest() {
        super(UiThread.SWING);
    }

    @Test
    void userWhoClicksStayKeepsTheWindowAndDisposeEndsItsScreen() {
        ui.run(frame::dispose);
        screen = workscopes.open(EditList.class);
        screen.viewModel().load(1);
        screen.viewModel().rename("House");
        frame = ui.call(() -> new JFrame("Edit list"));
        window = ui.call(() -> showEditor(frame, screen));

        click("Close");
        click("Stay");

        eventually().until(() -> ui.call(() -> button("Stay") == null));
        assertStillEditing("House");
        ui.run(frame::dispose);
        awaitEnd(ScopeEndedException.Reason.CLOSED);
        assertThat(storedNames()).containsExactly("Home");
    }

    @Test
    void hiddenWindowKeepsItsScreen() {
        screen.viewModel().rename("House");

        ui.run(() -> frame.setVisible(false));
        ui.run(() -> frame.setVisible(true));

        assertStillEditing("House");
    }

    @Test
    void dialogHonoursStayAndEndsWithItsOwner() {
        Screen<EditList> second = workscopes.open(EditList.class);
        second.viewModel().create("Work");
        JDialog dialog = ui.call(() -> {
            JDialog owned = new JDialog(frame);
            SwingWindows.bind(owned, second).onUnsavedChanges(() -> {
                asked.incrementAndGet();
                return CloseChoice.STAY;
            });
            owned.setVisible(true);
            owned.dispatchEvent(new WindowEvent(owned, WindowEvent.WINDOW_CLOSING));
            return owned;
        });

        eventually().until(() -> asked.get() == 1);
        assertThat(ui.call(dialog::isShowing)).isTrue();
        ui.run(frame::dispose);
        eventually().until(() -> !second.isOpen());
        assertThat(storedNames()).containsExactly("Home");
    }

    private static ScreenWindow showEditor(JFrame frame, Screen<EditList> screen) {
        ScreenWindow window = SwingWindows.bind(frame, screen).onUnsavedChanges(() -> ask(frame));
        JButton close = new JButton("Close");
        close.addActionListener(event -> window.requestClose());
        frame.add(close);
        frame.setBounds(100, 100, 300, 200);
        frame.setVisible(true);
        return window;
    }

    private static CloseChoice ask(JFrame frame) {
        String[] options = {"Save", "Discard", "Stay"};
        int answer = JOptionPane.showOptionDialog(
                frame, "Save your changes?", "Unsaved changes", 0, JOptionPane.PLAIN_MESSAGE, null, options, null);
        return switch (answer) {
            case 0 -> CloseChoice.SAVE;
            case 1 -> CloseChoice.DISCARD;
            default -> CloseChoice.STAY;
        };
    }

    /** Does not wait for the button's action, which may show a modal dialog. */
    private void click(String text) {
        JButton button = eventually().until(() -> ui.call(() -> button(text)), Objects::nonNull);
        SwingUtilities.invokeLater(button::doClick);
    }

    private static JButton button(String text) {
        return (JButton) Arrays.stream(Window.getWindows())
                .flatMap(SwingWindowsTest::withDescendants)
                .filter(part -> part.isShowing() && part instanceof JButton button && text.equals(button.getText()))
                .findFirst()
                .orElse(null);
    }

    private static Stream<Component> withDescendants(Component part) {
        Component[] children = part instanceof Container container ? container.getComponents() : new Component[0];
        return Stream.concat(Stream.of(part), Arrays.stream(children).flatMap(SwingWindowsTest::withDescendants));
    }

    @Override
    ScreenWindow show(UnitOfWork screen) {
        frame = new JFrame();
        ScreenWindow bound = SwingWindows.bind(frame, screen);
        frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        frame.setSize(200, 100);
        frame.setVisible(true);
        return bound;
    }

    @Override
    ScreenWindow bindAgain(UnitOfWork screen) {
        return SwingWindows.bind(frame, screen);
    }

    @Override
    void pressCloseButton() {
        frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING));
    }

    @Override
    void closeWithoutAsking() {
        frame.dispose();
    }

    @Override
    boolean isShowing() {
        return frame.isShowing();
    }

    @Override
    boolean takesInput() {
        return ui.call(frame::isEnabled);
    }
}
