<?xml version="1.0" encoding="UTF-8"?>
<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-facesconfig_4_0.xsd"
              version="4.0">
  <name>Workscope</name>

  <factory>
    <faces-context-factory>io.github.workscope.faces.internal.ScreenContextFactory</faces-context-factory>
  </factory>

  <application>
    <view-handler>io.github.workscope.faces.internal.ScreenViewHandler</view-handler>
  </application>

  <lifecycle>
    <phase-listener>io.github.workscope.faces.internal.ScreenPhaseListener</phase-listener>
  </lifecycle>
</faces-config>
