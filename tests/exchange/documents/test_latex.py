import contextlib
import random

import pytest

from satbudget.errors import InputError
from satbudget.exchange.tables.formats.latex_text import printed
from satbudget.exchange.tables.reading import read_book

THESIS = r"""
\documentclass{report}
\newcommand{\obcmass}{94}
\newcommand{\unitrow}[3][1]{ & #2 & #1 & #3 \\}
\begin{document}
\section{Mass}
The budget keeps 20\,\% in hand. % \begin{tabular}{ll} Old & 1 \end{tabular}
\begin{table}[htbp]
  \centering
  \resizebox{\textwidth}{!}{%
  \begin{tabular}{@{}ll*{2}{S[table-format=3.1]}@{}}
    \toprule
    \textbf{Subsystem} & \textbf{Component} & {Qty} &
      \begin{tabular}[c]{@{}c@{}}Unit mass\\ (\si{\gram})\end{tabular} \\
    \midrule
    \multirow{2}{*}{C\&DH} & \gls{obc}\footnote{Rev.~B, 5 \& 6} & 1 & \obcmass \\ \cmidrule(lr){2-4}
    % & Spare & 1 & 500 \\
    \unitrow[2]{Memory}{\num{10,5}}
    \addlinespace[2pt]
    \rowcolor[gray]{0.9}
     & Battery & 1 & 1\,200$^{a}$ \\[2pt]
    \multirow{-2}{*}{EPS} & Panel & 4 & $50$ \cite{panel} \\
    \iffalse & Gone & 1 & 7 \\ \fi
    \midrule
    \multicolumn{3}{r}{\textbf{Total}} & \textbf{1515} \\
    \bottomrule
  \end{tabular}}
  \caption[Mass]{Mass budget}\label{tab:mass}
\end{table}
\end{document}
\begin{tabular}{ll} Part & Mass (g) \\ Scratch & 1 \end{tabular}
"""


def test_a_table_of_a_thesis(saved, cells, mission):
    path = saved("thesis.tex", THESIS)
    assert cells(path) == {
        "Mass budget": [
            ["Subsystem", "Component", "Qty", "Unit mass (g)"],
            ["C&DH", "obc", "1", "94"],
            ["C&DH", "Memory", "2", "10.5"],
            ["EPS", "Battery", "1", "1 200"],
            ["EPS", "Panel", "4", "50"],
            ["Total", "", "", "1515"],
        ]
    }
    assert [row.number for row in read_book(path).sheets[0].rows] == [12, 15, 17, 20, 21, 24]
    assert mission(path)["mass.total"].m_as("g") == pytest.approx(94 + 21 + 1200 + 200)


def test_a_longtable_gives_its_header_once_and_its_last_foot_last(saved, cells):
    text = r"""
        \begin{longtable}{lr}
        \caption{Parts}\\ \hline
        Part & Mass (g) \\ \endfirsthead
        \multicolumn{2}{c}{continued} \\ Part & Mass (g) \\ \endhead
        \multicolumn{2}{r}{see over} \\ \endfoot
        Total & 380 \\ \endlastfoot
        The widest name & 9999 \kill
        Frame & 300 \tabularnewline Radio & 80
        \end{longtable}"""
    rows = [["Part", "Mass (g)"], ["Frame", "300"], ["Radio", "80"], ["Total", "380"]]
    assert cells(saved("a.tex", text)) == {"Parts": rows}


def test_rules_between_rows_are_no_gaps(saved, mission):
    text = r"""
        \begin{tabularx}{\linewidth}{|X|r|r|r|}
        \hline
        \multirow{2}{*}{Part} & \multirow{2}{*}{Mass (g)} & \multicolumn{2}{c|}{Power (W)} \\
        \cline{3-4}

         & & Safe & Nominal \\
        \hline
        Radio & 80 & 0.5 & 2 \\
        \hline
        Camera & 20 & 0 & 1 \\
        \hline
        \end{tabularx}"""
    result = mission(saved("a.tex", text))
    assert (result.text("power.safe.average"), result.text("power.nominal.average")) == (
        "0.5 W",
        "3 W",
    )


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"\SI{1.2}{\kilo\gram}", "1.2 kg"),
        (r"\qty[round-mode=places]{250}{\micro\watt}", "250 µW"),
        (r"\SI{5}{\mW}", "5 mW"),
        (r"\si{\cubic\centi\metre}", "cm^3"),
        (r"\SIrange{1}{2}{\kg}", "1 kg to 2 kg"),
        (r"\unit[3]{kg}", "3 kg"),
        (r"$1{,}5 \times 10^{-3}$", "1,5e-3"),
        (r"1.5$\times$10$^{3}$", "1.5e3"),
        (r"300$^1$", "300"),
        (r"Total\textsuperscript{2}", "Total"),
        (r"$2^8$", "2^8"),
        (r"cm$^3$", "cm^3"),
        (r"$\sim$5 $\mu$W", "~5 µW"),
        (r"85\,$^\circ$C", "85 °C"),
        (r"Geh\"ause, \'el\'ement, Fu\ss", "Gehäuse, élément, Fuß"),
        (r"\phantom{0}\textcolor{red}{12}", "12"),
        (r"\sout{10} 12", "12"),
        (r"\quad Board", "  Board"),
        (r"\kg{1.2}", r"\kg{1.2}"),
        (r"1\unknown 5", r"1\unknown 5"),
    ],
)
def test_what_a_cell_prints(source, text):
    assert printed(source) == text


TABLE = "\\begin{tabular}{lrr}\nPart & Mass (g) & Margin \\\\\n%s\n\\end{tabular}"
DOUBLING = "".join(rf"\def\m{'x' * n}{{\m{'x' * (n + 1)}\m{'x' * (n + 1)}}}" for n in range(40))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (TABLE % "Frame & 300 & 10% \\\\\nRadio & 80 & 5\\%", "a.tex:3: this row has 5 cells"),
        (TABLE % r"\input{rows}", "a.tex:3: this table takes rows from another file"),
        (TABLE % r"\textbf{Frame & 3", "a.tex:3: the braces of this row do not match"),
        (TABLE % ("{" * 9000 + "}" * 9000), "deeper than the limit"),
        (TABLE % r"\multicolumn{999999999}{c}{x}", "a.tex:3: this row has 999,999,999 cells"),
        ("a\n\\begin{tabular}{l} a", "a.tex:2: this tabular has no end"),
        (r"\begin{tabular}{ll}" * 5000, "deeper than the limit"),
        ("\\def\\a{\\a}\n\\a", "a.tex:2: the macro \\a expands past the limit"),
        (DOUBLING.replace("}", "." * 9999 + "}") + r"\m", "expands past the limit"),
    ],
    ids=range(9),
)
def test_refusals(saved, refusal, text, said):
    assert said in refusal(saved("a.tex", text))


def test_a_span_ends_with_its_table(saved, cells):
    rows = cells(saved("a.tex", TABLE % r"\multirow{999999999}{*}{A} & 1 \\ & 2"))["a"]
    assert rows[1:] == [["A", "1"], ["A", "2"]]


def test_damaged_source_is_read_or_refused(saved):
    chance = random.Random(1)
    for _ in range(80):
        at = chance.randrange(len(THESIS))
        text = THESIS[:at] + chance.choice("{}[]\\&%$^# ") + THESIS[at + chance.randrange(20) :]
        with contextlib.suppress(InputError):
            for sheet in read_book(saved("a.tex", text)).sheets:
                numbers = [row.number for row in sheet.rows]
                assert numbers == sorted(set(numbers))
