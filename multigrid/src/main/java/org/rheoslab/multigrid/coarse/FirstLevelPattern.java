package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * Which functions of a {@link FirstLevelBasis} meet in this process's cells and faces, and which thread sums whose rows. It
 * works on <em>sites</em>: pressures, and nodes with all their components, each named by its first function.
 * In all rows of a site, the entries of another site begin at the same offset.
 */
final class FirstLevelPattern {
    private final FirstLevelBasis basis;
    private final int size;
    private final BitSet pressures;
    private final int components;

    /** The first site of each thread, and last the end. */
    private final int[] firstSites;

    /** For each set and thread, the items that reach its sites. */
    private final IdentityHashMap<LocalMatrices, BitSet[]> needed = new IdentityHashMap<>();

    FirstLevelPattern(FirstLevelBasis basis, HatLevels levels) {
        this.basis = basis;
        size = levels.size();
        pressures = levels.isPressure;
        components = basis.level.space().element().components();
        Workers workers = basis.vectors.workers();
        // Ghost cells reach sites too, but those of the owned unknowns say where the work is.
        BitSet reached = new BitSet();
        Arrays.stream(basis.columns, 0, basis.rowStart[basis.level.space().ownedSize()])
                .forEach(reached::set);
        int[] sites = reached.stream().toArray();
        firstSites = IntStream.rangeClosed(0, workers.count())
                .map(part -> part == 0
                        ? 0
                        : workers.start(part, sites.length) == sites.length
                                ? size
                                : sites[workers.start(part, sites.length)])
                .toArray();
    }

    /** Returns whether a thread sums a function's row. */
    boolean sums(int part, int function) {
        return function >= firstSites[part] && function < firstSites[part + 1];
    }

    /** Says so for the items, once the {@link #rows} have been found. */
    boolean needs(int part, LocalMatrices set, int item) {
        return Objects.requireNonNull(needed.get(set))[part].get(item);
    }

    /** Returns the ascending columns of each global row, for a system with so many unknowns for each function. */
    int[][] rows(int blocks) {
        SparseMatrix sitesOfItems = sitesOfItems();
        SparseMatrix itemsOfSites = sitesOfItems.transpose();
        int[][] rows = new int[size * blocks][];
        Arrays.fill(rows, IntArrays.EMPTY_ARRAY);
        int[] seenBy = new int[size];
        Arrays.fill(seenBy, -1);
        boolean[] mixes = new boolean[size];
        IntArrayList coupled = new IntArrayList();
        for (int site = 0; site < size; site += width(site)) {
            Interruption.poll();
            coupled.clear();
            for (int at = itemsOfSites.rowStart()[site]; at < itemsOfSites.rowStart()[site + 1]; at++) {
                int item = itemsOfSites.columns()[at];
                for (int i = sitesOfItems.rowStart()[item]; i < sitesOfItems.rowStart()[item + 1]; i++) {
                    int other = sitesOfItems.columns()[i];
                    if (seenBy[other] != site) {
                        seenBy[other] = site;
                        mixes[other] = false;
                        coupled.add(other);
                    }
                    mixes[other] |= itemsOfSites.values()[at] != 0;
                }
            }
            Arrays.sort(coupled.elements(), 0, coupled.size());
            for (int component = 0; component < width(site); component++) {
                int row = (site + component) * blocks;
                Arrays.fill(rows, row, row + blocks, columns(coupled, mixes, component, blocks));
            }
        }
        return rows;
    }

    private int[] columns(IntArrayList sites, boolean[] mixes, int component, int blocks) {
        IntArrayList columns = new IntArrayList(sites.size() * components * blocks);
        for (int i = 0; i < sites.size(); i++) {
            int site = sites.getInt(i);
            int first = mixes[site] ? site : site + component;
            int end = first + (mixes[site] ? width(site) : 1);
            for (int column = first * blocks; column < end * blocks; column++) {
                columns.add(column);
            }
        }
        return columns.toIntArray();
    }

    int width(int site) {
        return pressures.get(site) ? 1 : components;
    }

    /** An entry is 1 if the item's matrix mixes the components, and else 0. */
    private SparseMatrix sitesOfItems() {
        SparseMatrix.Builder sites = new SparseMatrix.Builder(size);
        int[] seenBy = new int[size];
        int count = 0;
        for (LocalMatrices set : basis.level.matrix().sets()) {
            BitSet[] items = new BitSet[firstSites.length - 1];
            Arrays.setAll(items, part -> new BitSet());
            needed.put(set, items);
            for (int item = 0; item < set.support().count(); item++) {
                Interruption.poll();
                count++;
                for (int dof : set.restriction(item).unknowns()) {
                    for (int at = basis.rowStart[dof]; at < basis.rowStart[dof + 1]; at++) {
                        int site = basis.columns[at];
                        if (seenBy[site] != count) {
                            seenBy[site] = count;
                            sites.add(site, set.isPerComponent() ? 0 : 1);
                            items[partOf(site)].set(item);
                        }
                    }
                }
                sites.endRow();
            }
        }
        return sites.build();
    }

    private int partOf(int site) {
        int part = 0;
        while (!sums(part, site)) {
            part++;
        }
        return part;
    }
}
