package io.github.workscope.webtests;

import org.apache.catalina.Context;
import org.apache.catalina.Manager;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ApplicationContext;

/** Reaches the embedded Tomcat. */
final class Container {

    private Container() {}

    static Manager sessions(ApplicationContext application) {
        var server = (TomcatWebServer) ((WebServerApplicationContext) application).getWebServer();
        return ((Context) server.getTomcat().getHost().findChildren()[0]).getManager();
    }
}
