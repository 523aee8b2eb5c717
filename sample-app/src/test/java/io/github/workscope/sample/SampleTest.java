package io.github.workscope.sample;

import io.github.workscope.test.WorkscopeExtension;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;

/** The running web sample. */
@SpringBootTest(webEnvironment = WebEnvironment.RANDOM_PORT)
@ExtendWith(WorkscopeExtension.class)
abstract class SampleTest extends TodoDatabase {}
