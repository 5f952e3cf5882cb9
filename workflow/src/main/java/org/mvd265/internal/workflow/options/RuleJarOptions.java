package org.mvd265.internal.workflow.options;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.UUID;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;
import org.mvd265.internal.workflow.file.InputException;
import picocli.CommandLine.Option;

/** Loads a researcher's own rules. Job files lack this option, so that they stay data and run no code. */
public final class RuleJarOptions {
    @Option(names = "--rule-jar", paramLabel = "JAR", description = "Use the fast-decision rules that a jar provides.")
    private List<Path> jars = List.of();

    /** Its text changes with the jar, so that work which another build of the rule has left is not reused. */
    private record Loaded(DecisionRule rule, String name, UUID jarDigest) implements DecisionRule {
        @Override
        public void narrow(UnitFacts unit, Trials trials) {
            rule.narrow(unit, trials);
        }

        @Override
        public void narrowAfterSkip(UnitFacts unit, double skipBits, Trials trials) {
            rule.narrowAfterSkip(unit, skipBits, trials);
        }

        @Override
        public String toString() {
            return name + " " + jarDigest;
        }
    }

    public List<DecisionRule> load() throws InputException {
        List<DecisionRule> rules = new ArrayList<>();
        for (Path jar : jars) {
            List<DecisionRule> provided = load(jar);
            if (provided.isEmpty()) {
                throw new InputException(jar, "names no rule in META-INF/services/" + DecisionRule.class.getName());
            }
            rules.addAll(provided);
        }
        return rules;
    }

    /** The loader stays open, since a rule may load more classes as it runs. */
    private static List<DecisionRule> load(Path jar) throws InputException {
        try {
            UUID digest = UUID.nameUUIDFromBytes(Files.readAllBytes(jar));
            ClassLoader loader =
                    new URLClassLoader(new URL[] {jar.toUri().toURL()}, DecisionRule.class.getClassLoader());
            return ServiceLoader.load(DecisionRule.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .<DecisionRule>map(rule -> new Loaded(rule, rule.name(), digest))
                    .toList();
        } catch (IOException e) {
            throw new InputException(jar, e);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(jar, "its rules cannot be loaded: " + e.getMessage());
        }
    }
}
