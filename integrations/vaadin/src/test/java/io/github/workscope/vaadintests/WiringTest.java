package io.github.workscope.vaadintests;

import io.github.workscope.testbrowser.IntegrationWiring;
import io.github.workscope.vaadin.internal.WorkscopeVaadinAutoConfiguration;

class WiringTest extends IntegrationWiring {

    WiringTest() {
        super(WorkscopeVaadinAutoConfiguration.class, "workscope-vaadin");
    }
}
