Creator "a text editor"
graph [
  node [ id 0 label "&#197;se" ]
  node [ id 1 label "Bo" ]
  node [ id 2 label "Cyd" ]
  node [ id 3 label "Dee" ]
  node [ id 4 label "Eli" ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 0 ]
  edge [ source 2 target 3 ]
]
