package org.mvd265.internal.host.rules;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.picture.Block;

/** All rules that apply to one picture, asked together. In an audit they narrow nothing, and are judged afterwards. */
public final class PictureRules {
    private final List<Rule> rules = new ArrayList<>();
    private final List<RuleBook.Entry> tallies = new ArrayList<>();
    private final boolean audited;

    PictureRules(List<RuleBook.Entry> entries, Evidence evidence, boolean audited) {
        this.audited = audited;
        for (RuleBook.Entry entry : entries) {
            Rule rule = entry.maker().apply(evidence);
            if (rule != null) {
                rules.add(rule);
                tallies.add(entry);
            }
        }
    }

    public boolean isAudited() {
        return audited;
    }

    public void narrow(Block unit, Allowance allowance) {
        for (int i = 0; i < rules.size() && !audited; i++) {
            tallies.get(i).asked().increment();
            if (rules.get(i).narrow(unit, allowance)) {
                tallies.get(i).fired().increment();
            }
        }
    }

    public void narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        for (int i = 0; i < rules.size() && !audited; i++) {
            if (rules.get(i).narrowAfterSkip(unit, cost, lambda, allowance)) {
                tallies.get(i).fired().increment();
            }
        }
    }

    /** Counts, for each rule on its own, whether it would have let the search make a choice. */
    public void judge(Choice choice, Allowance scratch) {
        for (int i = 0; i < rules.size(); i++) {
            Rule rule = rules.get(i);
            scratch.reset(choice.searchRange);
            boolean fired = rule.narrow(choice.area, scratch);
            fired |= !Double.isNaN(choice.skipCost)
                    && rule.narrowAfterSkip(choice.area, choice.skipCost, choice.lambda, scratch);
            if (choice.isBoundBy(scratch)) {
                tallies.get(i).asked().increment();
                tallies.get(i).fired().add(fired ? 1 : 0);
                tallies.get(i).right().add(fired && choice.isWithin(scratch) ? 1 : 0);
            }
        }
    }
}
