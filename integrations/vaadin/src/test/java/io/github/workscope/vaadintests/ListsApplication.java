package io.github.workscope.vaadintests;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.theme.lumo.Lumo;
import io.github.workscope.testbrowser.Logins;
import io.github.workscope.testbrowser.TodoList;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Import;

@SpringBootApplication
@AutoConfigurationPackage(basePackageClasses = {ListsApplication.class, TodoList.class})
@Import(Logins.class)
@StyleSheet(Lumo.STYLESHEET)
public class ListsApplication implements AppShellConfigurator {}
