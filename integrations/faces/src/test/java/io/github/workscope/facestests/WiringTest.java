package io.github.workscope.facestests;

import io.github.workscope.faces.internal.WorkscopeFacesAutoConfiguration;
import io.github.workscope.testbrowser.IntegrationWiring;

class WiringTest extends IntegrationWiring {

    WiringTest() {
        super(WorkscopeFacesAutoConfiguration.class, "workscope-faces");
    }
}
