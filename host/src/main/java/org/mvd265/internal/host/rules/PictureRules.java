package org.mvd265.internal.host.rules;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.picture.Block;

/** All rules that apply to one picture, asked together. */
public final class PictureRules {
    private final List<Rule> rules = new ArrayList<>();
    private final List<RuleBook.Entry> tallies = new ArrayList<>();

    PictureRules(List<RuleBook.Entry> entries, Evidence evidence) {
        for (RuleBook.Entry entry : entries) {
            Rule rule = entry.maker().apply(evidence);
            if (rule != null) {
                rules.add(rule);
                tallies.add(entry);
            }
        }
    }

    public void narrow(Block unit, Allowance allowance) {
        for (int i = 0; i < rules.size(); i++) {
            tallies.get(i).asked().increment();
            if (rules.get(i).narrow(unit, allowance)) {
                tallies.get(i).fired().increment();
            }
        }
    }

    public void narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        for (int i = 0; i < rules.size(); i++) {
            if (rules.get(i).narrowAfterSkip(unit, cost, lambda, allowance)) {
                tallies.get(i).fired().increment();
            }
        }
    }
}
