package io.github.workscope.webtests;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;

@SpringBootApplication(proxyBeanMethods = false)
class NotesApplication {

    @Bean
    SecurityFilterChain security(HttpSecurity http, @Value("${notes.unusual-sessions:false}") boolean unusual) {
        // The unusual settings replace the session at login and keep it at logout.
        return http.formLogin(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .addFilterBefore(NotesApplication::trustBearerToken, BasicAuthenticationFilter.class)
                .csrf(csrf -> csrf.ignoringRequestMatchers(
                        "/login", "/logout", "/fetch/**", "/plain/**", "/api/**", "/notes/*/dirty"))
                .headers(headers -> headers.disable())
                .logout(logout -> logout.invalidateHttpSession(!unusual))
                .sessionManagement(sessions -> {
                    if (unusual) {
                        sessions.sessionFixation(fixation -> fixation.migrateSession());
                    }
                })
                .build();
    }

    @Bean
    UserDetailsService anyoneWithThePassword() {
        return name -> User.withUsername(name).password("{noop}secret").build();
    }

    /** Takes a token for its user's name, and like a resource server keeps no session. */
    private static void trustBearerToken(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String header = String.valueOf(((HttpServletRequest) request).getHeader("Authorization"));
        if (header.startsWith("Bearer ")) {
            Authentication user = UsernamePasswordAuthenticationToken.authenticated(header.substring(7), "", List.of());
            SecurityContextHolder.getContext().setAuthentication(user);
        }
        chain.doFilter(request, response);
    }
}
