package io.github.workscope.sample.desktop;

import io.github.workscope.sample.NotFoundException;
import io.github.workscope.sample.SaveFailures;
import jakarta.validation.ConstraintViolationException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.dao.DataIntegrityViolationException;

/** Words a window's failures for its user, and logs the unexpected ones. */
final class Failures {

    private static final Log LOG = LogFactory.getLog(Failures.class);

    private Failures() {}

    static String explain(Throwable failure) {
        if (failure instanceof ConstraintViolationException invalid) {
            return SaveFailures.explain(invalid);
        } else if (failure instanceof DataIntegrityViolationException refused) {
            return SaveFailures.explain(refused);
        } else if (failure instanceof NotFoundException) {
            return "This list has been deleted.";
        }
        LOG.error("A window's work failed", failure);
        return "That did not work, and the log says why. Try again.";
    }
}
