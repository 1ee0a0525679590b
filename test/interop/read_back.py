"""Prints, as JSON, what NetworkX or igraph finds in a file: usage `read_back.py READER FILE`."""
import json
import sys


def with_networkx(path):
    import networkx as nx

    graph = nx.read_gexf(path) if path.endswith(".gexf") else nx.read_graphml(path)
    index = {node: at for at, node in enumerate(graph)}
    reach = [[index[other] for other in nx.descendants(graph, node)] for node in graph]
    nodes = [data for _, data in graph.nodes(data=True)]
    return graph.is_directed(), nodes, [data for _, _, data in graph.edges(data=True)], reach, graph.graph


def with_igraph(path):
    import igraph

    graph = igraph.Graph.Read_GraphML(path)
    reach = [[w for w in graph.subcomponent(v, mode="out") if w != v] for v in range(graph.vcount())]
    nodes, edges = [v.attributes() for v in graph.vs], [e.attributes() for e in graph.es]
    return graph.is_directed(), nodes, edges, reach, {name: graph[name] for name in graph.attributes()}


reader = {"networkx": with_networkx, "igraph": with_igraph}[sys.argv[1]]
directed, nodes, edges, reach, figures = reader(sys.argv[2])
found = {"directed": directed, "nodes": nodes, "edges": edges, "reach": [sorted(r) for r in reach], "figures": figures}
print(json.dumps(found).replace("-Infinity", '"-inf"').replace("Infinity", '"inf"').replace(": NaN", ": null"))
