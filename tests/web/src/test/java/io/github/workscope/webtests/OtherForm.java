package io.github.workscope.webtests;

import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("viewmodel")
class OtherForm {}
