package io.github.workscope.facestests;

import io.github.workscope.testbrowser.Logins;
import io.github.workscope.testbrowser.TodoList;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;

@SpringBootApplication
@AutoConfigurationPackage(basePackageClasses = TodoList.class)
@Import(Logins.class)
class ListsApplication {

    /** Answers with the exception that an error page would be chosen by. */
    @Bean
    Filter failures() {
        return (request, response, chain) -> {
            try {
                chain.doFilter(request, response);
            } catch (ServletException | RuntimeException e) {
                response.resetBuffer();
                ((HttpServletResponse) response).setStatus(500);
                response.getWriter().print(NestedExceptionUtils.getMostSpecificCause(e));
            }
        };
    }
}
